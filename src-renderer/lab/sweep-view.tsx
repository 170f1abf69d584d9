import { type ReactNode, useMemo, useState } from 'react';
import { count } from '../../shared/core/format.ts';
import { getColumn } from '../../shared/core/table.ts';
import { type Span, SWEEP_MEASURES, sweepable, type SweepMeasure } from '../../shared/lab/sweep.ts';
import { applies, type Parameter } from '../../shared/schema/parameters/group.ts';
import { parseShare, shiftDecimal } from '../../shared/schema/parameters/text.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { usePalette } from '../parts/chart/palette.ts';
import { Select } from '../parts/form/select.tsx';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { Empty } from '../parts/loaded.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { recorded, type Subject } from './scenario.ts';
import { rowOf, sweepOption } from './sweep-chart.ts';
import { useSweep } from './use-sweep.ts';

/** As typed, with a percentage as 5. */
type Typed = Record<keyof Span, string>;

const NONE: Typed = { key: '', from: '', to: '', points: '' };
const FIELDS = [
  ['from', 'From'],
  ['to', 'To'],
  ['points', 'Points'],
] as const;

const isPercent = (parameter: Parameter | undefined): boolean =>
  parameter?.spec.type === 'number' && parameter.spec.unit === 'percent';

/** From half the value to one and a half times it, as far as that is allowed. */
function around(parameter: Parameter | undefined): Typed {
  if (parameter?.spec.type !== 'number') return NONE;
  const { key, spec, value } = parameter;
  const ends = [Math.max(spec.min, Number(value) / 2), Math.min(spec.max, Number(value) * 1.5 || 1)];
  const [from, to] = ends.map((end) =>
    String(
      shiftDecimal(
        spec.unit === 'count' ? Math.round(end) : Number(end.toPrecision(6)),
        isPercent(parameter) ? 2 : 0,
      ),
    ),
  ) as [string, string];
  return { key, from, to, points: '11' };
}

export function SweepView({
  definition,
  change,
  data,
  inputs,
  onApplied,
}: Subject & { onApplied: () => void }): ReactNode {
  const palette = usePalette();
  const parameters = sweepable(definition).filter((parameter) => applies(parameter, definition.parameters));
  const find = (key: string): Parameter | undefined => parameters.find((each) => each.key === key);
  const [typed, setTyped] = useState(() => [
    around(parameters.find(({ key }) => /max$|largest$/.test(key)) ?? parameters[0]),
    NONE,
  ]);
  const [measure, setMeasure] = useState<SweepMeasure>('moved');
  const { swept, ...job } = useSweep(data, definition);
  const table = swept?.report.sheets[0].columns;
  const option = useMemo(
    () => swept && table && sweepOption(palette, swept, getColumn(table, measure)),
    [palette, swept, table, measure],
  );
  // The measure on the chart comes straight after the parameters, where a narrow grid still shows it.
  const points = useMemo(() => {
    const chosen = table && getColumn(table, measure);
    return chosen && table.filter((each) => each !== chosen).toSpliced(swept.axes.length, 0, chosen);
  }, [swept, table, measure]);
  const refused = table ? getColumn(table, 'moved').values.filter((value) => value === null).length : 0;

  const spans = typed
    .filter(({ key }) => find(key))
    .map(({ key, from, to, points }): Span => {
      const read = (text: string): number =>
        text.trim() === '' ? NaN : parseShare(text.trim().replace(/%?$/, isPercent(find(key)) ? '%' : ''));
      return { key, from: read(from), to: read(to), points: Number(points) };
    });
  const open = (row: number): void => {
    if (!swept?.points[row]) return;
    change({ ...swept.definition, parameters: { ...swept.definition.parameters, ...swept.points[row] } });
    onApplied();
  };

  return (
    <>
      <form
        className="panel padded sweep-form"
        onSubmit={(event) => {
          event.preventDefault();
          if (!job.isRunning) job.start(spans);
        }}
      >
        {typed.map((span, i) => (
          <div
            key={i}
            className="row bottom first-grows"
            role="group"
            aria-label={i === 0 ? 'First parameter' : 'Second parameter'}
          >
            <Select
              label={i === 0 ? 'Vary' : 'And, for a heat map'}
              value={find(span.key)?.key ?? ''}
              onChange={(key) => setTyped(typed.with(i, around(find(key))))}
              options={[
                ['', 'Nothing'],
                ...parameters.map(({ key, step, spec }) => [key, `${step}: ${spec.label}`] as const),
              ]}
            />
            {FIELDS.map(([name, label]) => (
              <label key={name} className="field">
                {name !== 'points' && isPercent(find(span.key)) ? `${label}, %` : label}
                <input
                  className="short"
                  inputMode="decimal"
                  disabled={!span.key}
                  value={span[name]}
                  onChange={({ target }) => setTyped(typed.with(i, { ...span, [name]: target.value }))}
                />
              </label>
            ))}
          </div>
        ))}
        <button className="primary" aria-disabled={job.isRunning}>
          Sweep
        </button>
      </form>
      <ErrorNotice error={job.error} />
      {swept && swept.definition !== definition && (
        <Notice tone="warning">The scenario has changed since this sweep, which shows it as it was.</Notice>
      )}
      {refused > 0 && (
        <Notice tone="info">
          The rules refuse {count(refused, 'point')}, left blank. Click the row of one to see why.
        </Notice>
      )}
      {swept && points && option ? (
        <div className="side-by-side">
          <ChartPanel
            hideTitle
            label={`${swept.report.title}: ${SWEEP_MEASURES[measure].label}`}
            option={option}
            onPickPoint={(datum) => open(rowOf(datum))}
          >
            <Select
              hideLabel
              label="Measure"
              value={measure}
              onChange={setMeasure}
              options={Object.entries(SWEEP_MEASURES).map(([name, { label }]) => [
                name as SweepMeasure,
                label,
              ])}
            />
            <WorkbookButton
              report={() => recorded(swept.report, { definition: swept.definition, data, inputs })}
            />
          </ChartPanel>
          <DataGrid
            label="Points"
            heading={<h3>Click a point to open it</h3>}
            table={points}
            onPickRow={open}
          />
        </div>
      ) : (
        <Empty title={job.isRunning ? 'Sweeping' : 'No sweep yet'}>
          <p>
            One parameter gives a curve, and two give a heat map. Every measure is calculated at every point,
            and changes are from the scenario as it stands.
          </p>
          <JobProgress job={job} />
        </Empty>
      )}
    </>
  );
}
