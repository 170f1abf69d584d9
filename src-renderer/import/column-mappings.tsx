import type { ReactNode } from 'react';
import type { Reading } from '../../shared/api/imports.ts';
import { isFraction } from '../../shared/core/formats.ts';
import { SECTORS } from '../../shared/core/reference/sectors.ts';
import { type ColumnSpec, type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import type { ColumnMapping } from '../../shared/schema/tables/mapping.ts';
import { Select } from '../parts/form/select.tsx';
import type { Editing } from './editing.ts';

// Headers carry a prefix in the select, so that none can be mistaken for the other choices.
const [NONE, CONSTANT, FILE_NAME, HEADER] = ['none', 'constant', 'file', 'header:'];
const MOST_VALUES = 150;

export const UNITS = [
  ['fraction', '0.05 is 5%'],
  ['percent', '5 is 5%'],
] as const;

interface RowProps {
  readonly spec: ColumnSpec;
  readonly reading: Reading;
  /** The user's own choices for this column. */
  readonly own: ColumnMapping;
  readonly onChange: (own: ColumnMapping) => void;
}

function ValueMappings({ spec, reading, own, onChange }: RowProps): ReactNode {
  const mapped = new Map(Object.entries(own.values ?? {}));
  const values = [...new Set([...mapped.keys(), ...(reading.unknownValues[spec.name] ?? [])])]
    .sort()
    .slice(0, MOST_VALUES);
  const set = (value: string, to: string): void => {
    const others = [...mapped].filter(([from]) => from !== value);
    onChange({ ...own, values: Object.fromEntries(to ? [...others, [value, to]] : others) });
  };
  return values.map((value) => (
    <div key={value} className="mapping-row value">
      <span className="ellipsis" title={value}>
        {value ? `“${value}”` : 'An empty cell'} is
      </span>
      {spec.type === 'sector' ? (
        <Select
          hideLabel
          label={`Sector for ${value}`}
          value={mapped.get(value) ?? ''}
          onChange={(to) => set(value, to)}
          options={[['', 'Choose a sector…'], ...SECTORS.map((sector) => [sector, sector] as const)]}
        />
      ) : (
        <input
          aria-label={`${spec.label} for ${value}`}
          placeholder="Code or name"
          value={mapped.get(value) ?? ''}
          onChange={(event) => set(value, event.target.value)}
        />
      )}
    </div>
  ));
}

function MappingRow(props: RowProps): ReactNode {
  const { spec, reading, own, onChange } = props;
  const found = reading.columns[spec.name];
  const source = own.source === undefined ? found?.source : own.source;
  const isFileName = own.file_name ?? (own.source === undefined && found?.file_name);
  const constant = own.constant ?? (own.source === undefined && !isFileName ? found?.constant : undefined);
  const choice = constant !== undefined ? CONSTANT : isFileName ? FILE_NAME : source ? HEADER + source : NONE;
  const samples = reading.sources.find(({ header }) => header === source)?.samples ?? [];
  const isShare = isFraction(spec.format);

  return (
    <>
      <div className={spec.required && choice === NONE ? 'mapping-row lacking' : 'mapping-row'}>
        <span title={spec.name}>
          {spec.label}
          {spec.required && <span className="muted"> *</span>}
        </span>
        <Select
          hideLabel
          label={`Column for ${spec.label}`}
          value={choice}
          onChange={(to) =>
            onChange(
              to === CONSTANT
                ? { constant: '' }
                : to === FILE_NAME
                  ? { file_name: true }
                  : { source: to === NONE ? null : to.slice(HEADER.length) },
            )
          }
          options={[
            [NONE, spec.required ? 'Choose a column…' : '–'],
            ...reading.sources.map(({ header }) => [HEADER + header, header] as const),
            [CONSTANT, 'One value for all rows…'],
            ...(spec.required && !spec.sparse && spec.type !== 'number'
              ? [[FILE_NAME, 'The name of the file'] as const]
              : []),
          ]}
        />
        {choice === FILE_NAME && <span className="muted ellipsis">{found?.constant}</span>}
        {choice === CONSTANT && (
          <input
            aria-label={`Value for ${spec.label}`}
            value={constant}
            onChange={(event) => onChange({ constant: event.target.value })}
          />
        )}
        {choice.startsWith(HEADER) &&
          (isShare && !samples.some((sample) => sample.includes('%')) ? (
            <Select
              hideLabel
              label={`Unit of ${spec.label}`}
              value={own.unit ?? found?.unit ?? 'fraction'}
              onChange={(unit) => onChange({ ...own, unit })}
              options={UNITS}
            />
          ) : (
            <span className="muted ellipsis" title={samples.join(', ')}>
              {samples[0]}
            </span>
          ))}
      </div>
      {choice.startsWith(HEADER) && <ValueMappings {...props} />}
    </>
  );
}

export function ColumnMappings({
  kind,
  reading,
  mapping,
  onChange,
}: Editing & { kind: TableKind; reading: Reading }): ReactNode {
  return (
    <fieldset>
      <legend>Columns</legend>
      {tableSpec(kind).columns.map((spec) => (
        <MappingRow
          key={spec.name}
          spec={spec}
          reading={reading}
          own={mapping.columns?.[spec.name] ?? {}}
          onChange={(own) => onChange({ ...mapping, columns: { ...mapping.columns, [spec.name]: own } })}
        />
      ))}
    </fieldset>
  );
}
