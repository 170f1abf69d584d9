import { type ReactNode, useMemo, useState } from 'react';
import { scheduleGroup } from '../../shared/backtest/schedule.ts';
import type { Review } from '../../shared/review/trace.ts';
import type { ReviewData, ReviewDefinition } from '../../shared/runs/review.ts';
import { type ParameterGroup, parametersOf } from '../../shared/schema/parameters/group.ts';
import { COLUMN_LIST, ParameterForm } from '../parts/form/parameter-form.tsx';
import { Select } from '../parts/form/select.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { Exceptions } from './exceptions.tsx';
import { type Editing, groupsIn, type Trunk } from './scenario.ts';
import { StepsEditor } from './steps-editor.tsx';

const PANES = [
  { id: 'parameters', label: 'Parameters' },
  { id: 'exceptions', label: 'Exclude, bound, overtype' },
  { id: 'steps', label: 'Methodology' },
] as const;

interface Props extends Editing {
  readonly baseline: ReviewDefinition;
  /** The latest there is, for the names of its securities and columns. */
  readonly review: Review;
  readonly data: ReviewData;
  readonly run: Trunk;
}

export function Controls({ baseline, review, data, run, ...editing }: Props): ReactNode {
  const { definition, change } = editing;
  const [pane, setPane] = useState<(typeof PANES)[number]['id']>('parameters');
  const [stepId, setStepId] = useState('');
  const groups = useMemo(
    () => groupsIn(run, definition.methodology).filter(({ schema }) => Object.keys(schema.shape).length > 0),
    [run, definition.methodology],
  );
  const shown =
    groups.find(({ id }) => id === stepId) ??
    groups.findLast(({ id, schema }) => id !== scheduleGroup.id && Object.keys(schema.shape).length > 4) ??
    groups.at(-1);
  const columns = [
    ...new Set([...data.universe, ...(data.fundamentals ?? []), ...review.result].map(({ name }) => name)),
  ];
  const isChanged = (group: ParameterGroup): boolean =>
    parametersOf(group).some(
      ({ key, value }) =>
        String(definition.parameters[key] ?? value) !== String(baseline.parameters[key] ?? value),
    );
  const changed = groups
    .filter(isChanged)
    .map(({ title }) => title)
    .join(', ');

  return (
    <section className="panel controls" aria-label="Scenario">
      <Tabs label="Controls" tabs={PANES} current={pane} onChange={setPane} />
      <div className="padded scrolls stack">
        {pane === 'parameters' && (
          <>
            <div className="row step-choice">
              <Select
                hideLabel
                label="Step"
                value={shown?.id ?? ''}
                options={groups.map(({ id, title }) => [id, title])}
                onChange={setStepId}
              />
              {changed ? (
                <span className="small ellipsis changed" title={changed}>
                  Changed: {changed}
                </span>
              ) : (
                <span className="small muted">Each step has its own parameters</span>
              )}
            </div>
            <ParameterForm
              groups={shown ? [shown] : []}
              values={definition.parameters}
              baseline={baseline.parameters}
              onChange={(parameters, key) => change({ ...definition, parameters }, key)}
            />
          </>
        )}
        {pane === 'exceptions' && (
          <Exceptions {...editing} review={review} data={data} canOvertype={run.kind === 'review'} />
        )}
        {pane === 'steps' && <StepsEditor {...editing} />}
      </div>
      <datalist id={COLUMN_LIST}>
        {columns.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </section>
  );
}
