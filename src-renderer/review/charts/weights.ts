import { groupRows } from '../../../shared/math/groups.ts';
import { sumAt } from '../../../shared/math/sum.ts';
import { countryName } from '../../../shared/reference/countries.ts';
import { numbersOf } from '../../../shared/tables/table.ts';
import { barsOption } from '../../parts/chart/bars.ts';
import type { ChartOption } from '../../parts/chart/options.ts';
import type { SpecOf, Subject } from './subject.ts';

export function weightsOption(spec: SpecOf<'weights'>, subject: Subject): ChartOption {
  const columns = spec.columns.map(subject.column);
  const weights = columns.map(numbersOf);
  const groups = [...groupRows(spec.by === 'country' ? subject.countries.map(countryName) : subject.sectors)]
    .map(([name, rows]) => ({ name, totals: weights.map((values) => sumAt(values, rows)) }))
    .sort((a, b) => b.totals[0]! - a.totals[0]!);
  return barsOption(subject.palette, {
    categories: groups.map(({ name }) => name),
    series: columns.map(({ label }, i) => ({ name: label, values: groups.map(({ totals }) => totals[i]!) })),
    axisName: 'Weight',
    format: 'weight',
  });
}
