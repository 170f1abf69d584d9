import { type ReactNode, useMemo, useState } from 'react';
import { count, percent } from '../../shared/core/format.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../../shared/core/table.ts';
import { differenceBetween } from '../../shared/lab/holdings.ts';
import { type MeasureName, MEASURES } from '../../shared/methodologies/measures.ts';
import type { Review } from '../../shared/review/trace.ts';
import { type Predicted, PREDICTED_MEASURES } from '../../shared/runs/risk/review-risk.ts';
import { barsOption } from '../parts/chart/bars.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { usePalette } from '../parts/chart/palette.ts';
import { type Figure, Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { Notice } from '../parts/notice.tsx';
import { WhyPanel } from '../why/why-panel.tsx';
import { againstBase, signed } from './against-base.ts';

const SHOWN = [
  'constituents',
  'turnover',
  'active_share',
  'effective_names',
  'largest_weight',
  'value_exposure',
  'quality_exposure',
] as const;
const FUNDAMENTALS = ['pe', 'fwd_pe', 'pb', 'roe', 'dividend_yield'] as const;
const CHANGES_SHOWN = 22;

const CHARTS = [
  ['byCountry weight', 'Countries: change from the base'],
  ['bySector weight', 'Sectors: change from the base'],
  ['byCountry active_weight', 'Countries: active weight'],
  ['bySector active_weight', 'Sectors: active weight'],
] as const;

/** A review, with its predicted risk where its prices allow one. */
export interface Outcome {
  readonly review: Review;
  readonly risk: Predicted | null;
}

const figuresOf = (names: readonly MeasureName[], base: Review, review: Review): Figure[] =>
  names.flatMap((name) =>
    MEASURES[name].of(review) === null ? [] : againstBase(MEASURES[name], review, base),
  );

function riskFigures(base: Predicted | null, risk: Predicted | null): Figure[] {
  if (!risk) return [];
  return Object.entries(PREDICTED_MEASURES).map(([name, measure]) =>
    againstBase({ ...measure, of: (each: Predicted) => each[name as keyof Predicted] }, risk, base),
  );
}

function valuesBy(table: Table, name: string): Map<string, number> {
  const values = numbersOf(getColumn(table, name));
  return new Map(textsOf(table[0]!).map((key, row) => [key, values[row]!]));
}

/** Plain elements and one chart, so that it is drawn within a frame or two of each answer. */
export function LiveView({
  base: { review: base, risk: baseRisk },
  scenario: { review, risk },
  onCheck,
}: {
  base: Outcome;
  scenario: Outcome;
  onCheck: () => void;
}): ReactNode {
  const palette = usePalette();
  const [chart, setChart] = useState<(typeof CHARTS)[number][0]>('byCountry weight');
  const [picked, setPicked] = useState<string | null>(null);
  const { moved, namesIn, namesOut, changes } = useMemo(
    () => differenceBetween(base, review),
    [base, review],
  );
  const option = useMemo(() => {
    const [by, name] = chart.split(' ') as ['byCountry' | 'bySector', string];
    const [was, now] = [valuesBy(base[by], name), valuesBy(review[by], name)];
    const categories = [...new Set([...was.keys(), ...now.keys()])];
    const [before, after] = [was, now].map((each) => categories.map((key) => each.get(key) ?? 0)) as [
      number[],
      number[],
    ];
    const isChange = name === 'weight';
    return barsOption(palette, {
      categories,
      series: isChange
        ? [{ name: 'Change', values: after.map((weight, i) => weight - before[i]!) }]
        : [
            { name: 'Base', values: before },
            { name: 'Scenario', values: after },
          ],
      axisName: isChange ? 'Scenario − base' : 'Index weight − parent weight',
      format: 'weight',
    });
  }, [base, review, chart, palette]);

  const further = [...riskFigures(baseRisk, risk), ...figuresOf(FUNDAMENTALS, base, review)];
  const { brokenBounds } = review.summary;
  const notes = review.warnings.filter(
    ({ breaches, message }) => !breaches && base.warnings.every((each) => each.message !== message),
  );
  return (
    <>
      <div className="panel padded">
        <Figures
          figures={[
            { label: 'Weight moved', value: percent(moved), note: `${namesIn} in, ${namesOut} out` },
            ...figuresOf(SHOWN, base, review),
          ]}
        />
        {further.length > 0 && <Figures figures={further} />}
      </div>
      <div className="side-by-side">
        <section className="panel" aria-label="Largest changes">
          <div className="toolbar">
            <h3>{moved > 0 ? 'Largest changes' : 'No change yet: the largest weights'}</h3>
          </div>
          <div className="scrolls">
            <table className="list dense movers">
              <thead>
                <tr>
                  <th>Security</th>
                  {['Base', 'Scenario', 'Change'].map((heading) => (
                    <th key={heading} className="number">
                      {heading}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {changes.slice(0, CHANGES_SHOWN).map(({ id, name, before, weight }, place) => (
                  <tr key={place}>
                    <td className="ellipsis">
                      <button type="button" className="link" title={id} onClick={() => setPicked(id)}>
                        {name ?? id}
                      </button>
                    </td>
                    <td className="number">{before > 0 ? percent(before, 3) : 'Out'}</td>
                    <td className="number">{weight > 0 ? percent(weight, 3) : 'Out'}</td>
                    <td className="number">{weight === before ? '' : signed(weight - before, 'weight')}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </section>
        {picked === null ? (
          <ChartPanel hideTitle label={CHARTS.find(([each]) => each === chart)![1]} option={option}>
            <Select hideLabel label="Chart" value={chart} options={CHARTS} onChange={setChart} />
          </ChartPanel>
        ) : (
          <WhyPanel
            review={review}
            id={picked}
            currentStep={undefined}
            onPick={setPicked}
            onClose={() => setPicked(null)}
          />
        )}
      </div>
      {/* Always there, so that nothing above it jumps during a drag. */}
      <div className="status-line">
        <Notice tone={brokenBounds > 0 || notes.length > 0 ? 'warning' : 'good'}>
          {brokenBounds > 0
            ? `${count(brokenBounds, 'bound is', 'bounds are')} broken at the end. `
            : 'No bound is broken at the end. '}
          <button type="button" className="link" onClick={onCheck}>
            Can the bounds be met?
          </button>{' '}
          {notes.map(({ message }) => message).join(' ')}
        </Notice>
      </div>
    </>
  );
}
