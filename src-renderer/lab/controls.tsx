import './controls.css';
import { memo, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { Table } from '../../shared/core/table.ts';
import type { ReviewData, ReviewDefinition } from '../../shared/runs/review.ts';
import { choicesIn, DataChoices } from '../parts/form/data-choices.ts';
import { Tabs } from '../parts/tabs.tsx';
import { ChangeList } from './change-list.tsx';
import { changesBetween } from './changes.ts';
import { Exceptions } from './exceptions.tsx';
import { ParametersPane } from './parameters-pane.tsx';
import { type Editing, groupsIn, type Trunk } from './scenario.ts';
import { StepsEditor } from './steps-editor.tsx';

const PANES = [
  { id: 'parameters', label: 'Parameters' },
  { id: 'exceptions', label: 'Exclude, bound, overtype' },
  { id: 'steps', label: 'Methodology' },
] as const;

interface Props extends Editing {
  readonly baseline: ReviewDefinition;
  readonly securities: Table;
  /** The columns that the steps make. Their values are not needed. */
  readonly outputs: Table;
  readonly data: ReviewData;
  readonly run: Trunk;
  /** The key of a parameter to open on. */
  readonly wanted: string | undefined;
}

function focusParameter(within: Element | null, key: string): void {
  const field = within?.querySelector(`[data-parameter="${CSS.escape(key)}"]`);
  field?.scrollIntoView({ block: 'center' });
  field?.querySelector<HTMLElement>('input, select, button')?.focus();
}

/** It is drawn again for each move of a slider, and not for each answer. */
export const Controls = memo(function Controls({
  baseline,
  securities,
  outputs,
  data,
  run,
  wanted,
  ...editing
}: Props): ReactNode {
  const { definition, change } = editing;
  const [pane, setPane] = useState<(typeof PANES)[number]['id']>('parameters');
  const groups = useMemo(() => groupsIn(run, definition.methodology), [run, definition.methodology]);
  const choices = useMemo(
    () => choicesIn([data.universe, data.fundamentals ?? [], outputs]),
    [data, outputs],
  );
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    // A dialog that led here gives the focus back as it closes, so this waits for a frame.
    const frame = requestAnimationFrame(() => wanted && focusParameter(section.current, wanted));
    return () => cancelAnimationFrame(frame);
  }, [wanted]);

  return (
    <section ref={section} className="panel controls" aria-label="Scenario">
      <Tabs label="Controls" tabs={PANES} current={pane} onChange={setPane} />
      <div className="padded scrolls stack grows">
        <DataChoices value={choices}>
          {pane === 'parameters' && (
            <ParametersPane {...editing} groups={groups} baseline={baseline} wanted={wanted} />
          )}
          {pane === 'exceptions' && (
            <Exceptions
              {...editing}
              securities={securities}
              data={data}
              canOvertype={run.kind === 'review'}
            />
          )}
          {pane === 'steps' && <StepsEditor {...editing} />}
        </DataChoices>
      </div>
      <ChangeList changes={changesBetween(baseline, definition, groups)} change={change} />
    </section>
  );
});
