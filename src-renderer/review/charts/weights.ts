import { groupRows } from '../../../shared/core/math/groups.ts';
import { sumAt } from '../../../shared/core/math/sum.ts';
import { countryName } from '../../../shared/core/reference/countries.ts';
import { numbersOf } from '../../../shared/core/table.ts';
import { barsOption } from '../../parts/chart/bars.ts';
import type { ChartOption } from '../../parts/chart/options.ts';
import type { SpecOf, Subject } from './subject.ts';

const ISSUERS_SHOWN = 20;

export function weightsOption(spec: SpecOf<'weights'>, subject: Subject): ChartOption {
  const columns = spec.columns.map(subject.column);
  const weights = columns.map(numbersOf);
  const keys = {
    country: subject.countries.map(countryName),
    sector: subject.sectors,
    issuer: subject.issuers,
  }[spec.by];
  const groups = [...groupRows(keys)]
    .map(([key, rows]) => ({
      name: (spec.by === 'issuer' && subject.names[rows[0]!]) || key,
      totals: weights.map((values) => sumAt(values, rows)),
    }))
    .filter(({ totals }) => totals.some((total) => total > 0))
    .sort((a, b) => b.totals[0]! - a.totals[0]!)
    .slice(0, spec.by === 'issuer' ? ISSUERS_SHOWN : Infinity);
  return barsOption(subject.palette, {
    categories: groups.map(({ name }) => name),
    series: columns.map(({ label }, i) => ({ name: label, values: groups.map(({ totals }) => totals[i]!) })),
    axisName: 'Weight',
    format: 'weight',
    markers: spec.markers,
  });
}
