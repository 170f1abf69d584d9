/** The input that suits a parameter's type. */
import { memo, type ReactNode, use } from 'react';
import { ColumnControl, ColumnsControl, optionsOf } from './column-controls.tsx';
import { DataChoices } from './data-choices.ts';
import { ExposureLimits } from './exposure-limits.tsx';
import { ListPicker } from './list-picker.tsx';
import { type ControlProps, entriesOf, TypedControl } from './typed-control.tsx';

/** The field stays beside the list, for identifiers that are pasted or that only another date's universe has. */
function SecuritiesControl(props: ControlProps): ReactNode {
  return (
    <span className="column-input">
      <TypedControl {...props} />
      <ListPicker
        of="securities"
        label="Choose securities…"
        chosen={entriesOf(props.value)}
        onChange={props.onChange}
      />
    </span>
  );
}

export const Control = memo(function Control(props: ControlProps): ReactNode {
  const { id, spec, value, onChange } = props;
  const { columns, securities } = use(DataChoices);
  if (spec.type === 'boolean')
    return (
      <input
        id={id}
        type="checkbox"
        checked={value === true}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  if (spec.type === 'choice')
    return (
      <select id={id} value={String(value)} onChange={({ target }) => onChange(target.value)}>
        {optionsOf(Object.entries(spec.choices))}
      </select>
    );
  if (spec.type === 'countries' || spec.type === 'sectors')
    return <ListPicker id={id} of={spec.type} chosen={entriesOf(value)} onChange={onChange} />;
  const holds = spec.type === 'entries' && spec.holds;
  if (holds === 'securities' && securities.size > 0) return <SecuritiesControl {...props} />;
  if (holds === 'exposure limits' && columns.size > 0) return <ExposureLimits {...props} />;
  if (columns.size > 0 && 'isColumn' in spec && spec.isColumn)
    return spec.type === 'entries' ? <ColumnsControl {...props} /> : <ColumnControl {...props} />;
  return <TypedControl {...props} />;
});
