import { type ReactNode, useState } from 'react';
import { getColumn, numbersOf, type Table, textsOf } from '../../shared/core/table.ts';
import type { Glance } from '../../shared/lab/glance.ts';
import type { Review } from '../../shared/review/trace.ts';
import type { Bars } from '../parts/chart/bars.ts';
import { Select } from '../parts/form/select.tsx';
import { BarsImageButton, PlainBars } from './plain-bars.tsx';

const CHARTS = [
  ['byCountry weight', 'Countries: change from the base'],
  ['bySector weight', 'Sectors: change from the base'],
  ['byCountry active_weight', 'Countries: active weight'],
  ['bySector active_weight', 'Sectors: active weight'],
] as const;

type Chart = (typeof CHARTS)[number][0];

function valuesBy(table: Table, name: string): Map<string, number> {
  const values = numbersOf(getColumn(table, name));
  return new Map(textsOf(table[0]!).map((key, row) => [key, values[row]!]));
}

function barsOf(base: Review, glance: Glance, chart: Chart): Bars {
  const [by, name] = chart.split(' ') as ['byCountry' | 'bySector', string];
  const [was, now] = [valuesBy(base[by], name), valuesBy(glance[by], name)];
  const categories = [...new Set([...was.keys(), ...now.keys()])];
  const before = { name: 'Base', values: categories.map((key) => was.get(key) ?? 0) };
  const after = { name: 'Scenario', values: categories.map((key) => now.get(key) ?? 0) };
  if (name === 'weight') {
    const series = [{ name: 'Change', values: after.values.map((weight, i) => weight - before.values[i]!) }];
    return { categories, series, axisName: 'Scenario − base', format: 'weight' };
  }
  const series = glance.moved > 0 ? [before, after] : [before];
  return { categories, series, axisName: 'Index weight − parent weight', format: 'weight' };
}

/** Until a chart is chosen, it shows the change, or the active weights while there is none; by sector for one country. */
export function GroupChart({ base, glance }: { base: Review; glance: Glance }): ReactNode {
  const [chosen, setChosen] = useState<Chart>();
  const by = base.byCountry[0]!.values.length > 1 ? 'byCountry' : 'bySector';
  const chart: Chart = chosen ?? `${by} ${glance.moved > 0 ? 'weight' : 'active_weight'}`;
  const shown = { label: CHARTS.find(([each]) => each === chart)![1], bars: barsOf(base, glance, chart) };
  return (
    <section className="panel" aria-label={`Chart: ${shown.label}`}>
      <div className="toolbar">
        <Select hideLabel label="Chart" value={chart} options={CHARTS} onChange={setChosen} />
        <BarsImageButton {...shown} />
      </div>
      <PlainBars {...shown} />
    </section>
  );
}
