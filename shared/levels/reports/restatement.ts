/** Appendix XI: which indexes an error has moved enough to be restated. */
import { z } from 'zod';
import { addMonths, type Day, toDay, toIso } from '../../core/calendar/day.ts';
import { reaches } from '../../core/math/compare.ts';
import { countryName } from '../../core/reference/countries.ts';
import { type Table, tabulate } from '../../core/table.ts';
import { group } from '../../schema/parameters/group.ts';
import {
  choiceParameter,
  dateParameter,
  numberParameter,
  shareParameter,
} from '../../schema/parameters/parameter.ts';
import { securityValues, VARIANTS } from '../calculation/chain.ts';
import type { EquityMarketData } from '../inputs/market.ts';
import { eachDay, Ledger } from '../ledger/ledger.ts';

export const policyGroup = group(
  'policy',
  'Correction policy',
  z.object({
    date: dateParameter('Error found on', 'The last day of the data'),
    threshold: shareParameter('Threshold', 0.005, 0.000_001),
    months: numberParameter({
      label: 'Months in which to correct',
      unit: 'count',
      min: 1,
      max: 1200,
      default: 12,
    }),
    trigger: choiceParameter({
      label: 'Measured on',
      choices: { parts: 'A country or industry group', whole: 'The whole index, as for Frontier Markets' },
      default: 'parts',
    }),
  }),
);

const TESTED = ['price_usd', 'gross_usd', 'net_usd'] as const;
const WHOLE = 'Whole index';

/** By index and day: the initial value, then the adjusted value of each variant tested. */
function familyValues(market: EquityMarketData, after: Day, until: Day): Map<string, Map<Day, number[]>> {
  const ledger = new Ledger(market);
  const names = market.securities.map(({ country, industryGroup, sector }) =>
    [WHOLE, country && countryName(country), industryGroup ?? sector].filter((name) => name !== null),
  );
  const family = new Map(names.flat().map((name) => [name, new Map<Day, number[]>()]));
  for (const t of eachDay(ledger)) {
    const day = market.days[t]!;
    if (day <= after || day > until) continue;
    ledger.portfolio.held.forEach((held, position) => {
      if (held === 0) return;
      const values = securityValues(ledger, position);
      for (const name of names[position]!) {
        const byDay = family.get(name)!;
        const sums = byDay.get(day) ?? byDay.set(day, [0, 0, 0, 0]).get(day)!;
        sums[0]! += values.initial;
        TESTED.forEach((variant, i) => (sums[i + 1]! += values[variant]));
      }
    });
  }
  return family;
}

export interface Restatement {
  readonly from: string;
  readonly to: string;
  readonly isTriggered: boolean;
  readonly indexes: Table;
  /** Each day on which an index is out by the threshold or more. */
  readonly days: Table;
  /** A column for each index that moved at all. */
  readonly impacts: Table;
}

/** Both versions are chained from the start of the period, so an older error, which is not revised, drops out. */
export function compareVersions(
  original: EquityMarketData,
  corrected: EquityMarketData,
  policy: z.output<typeof policyGroup.schema>,
): Restatement {
  const until = policy.date ? toDay(policy.date) : original.days.at(-2)!;
  const after = addMonths(until, -policy.months) - 1;
  const days = original.days.slice(1, -1).filter((day) => day > after && day <= until);
  const [was, is] = [familyValues(original, after, until), familyValues(corrected, after, until)];

  const indexes = [...new Set([...was.keys(), ...is.keys()])]
    .map((name) => {
      const drift = [1, 1, 1];
      const growth = (family: typeof was, day: Day, i: number): number => {
        const sums = family.get(name)?.get(day);
        return sums ? sums[i + 1]! / sums[0]! : 1;
      };
      const impacts = days.map((day) => {
        const each = TESTED.map((variant, i) => ({
          day,
          variant,
          impact: (drift[i]! *= growth(is, day, i) / growth(was, day, i)) - 1,
        }));
        return each.reduce((worst, next) =>
          Math.abs(next.impact) > Math.abs(worst.impact) + 1e-12 ? next : worst,
        );
      });
      const breaches = impacts.filter(({ impact }) => reaches(Math.abs(impact), policy.threshold));
      return {
        name,
        impacts,
        breaches,
        largest: impacts.reduce((most, { impact }) => (Math.abs(impact) > Math.abs(most) ? impact : most), 0),
      };
    })
    .sort((a, b) => Math.abs(b.largest) - Math.abs(a.largest));

  const hasParts = indexes.length > 1;
  const isTriggered = indexes.some(
    ({ name, breaches }) =>
      breaches.length > 0 && (name === WHOLE) === (policy.trigger === 'whole' || !hasParts),
  );
  const breached = indexes
    .flatMap(({ name, breaches }) => breaches.map((breach) => ({ name, ...breach })))
    .sort((a, b) => a.day - b.day);
  return {
    from: toIso(after + 1),
    to: toIso(until),
    isTriggered,
    indexes: tabulate(indexes, [
      ['index', 'Index', 'text', ({ name }) => name],
      ['restated', 'Restated', 'boolean', ({ breaches }) => isTriggered && breaches.length > 0],
      ['largest_impact', 'Largest impact', 'weight', ({ largest }) => largest],
      ['days', 'Days at the threshold', 'integer', ({ breaches }) => breaches.length],
      ['first_date', 'First', 'date', ({ breaches }) => (breaches[0] ? toIso(breaches[0].day) : null)],
      ['last_date', 'Last', 'date', ({ breaches }) => (breaches[0] ? toIso(breaches.at(-1)!.day) : null)],
    ]),
    days: tabulate(breached, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ['index', 'Index', 'text', ({ name }) => name],
      ['variant', 'Worst variant', 'text', ({ variant }) => VARIANTS[variant]],
      ['impact', 'Impact', 'weight', ({ impact }) => impact],
    ]),
    impacts: [
      { name: 'date', label: 'Date', format: 'date', values: days.map(toIso) },
      ...indexes
        .filter(({ largest }) => Math.abs(largest) > 1e-12)
        .map(({ name, impacts }) => ({
          name,
          label: name,
          format: 'weight' as const,
          values: impacts.map(({ impact }) => impact),
        })),
    ],
  };
}
