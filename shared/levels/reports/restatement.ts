/** Appendix XI: which indexes an error has moved enough to be restated. */
import { z } from 'zod';
import { addMonths, type Day, toDay, toIso } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { reaches } from '../../core/math/compare.ts';
import { sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import { countryName } from '../../core/reference/countries.ts';
import { column, type Table, tabulate } from '../../core/table.ts';
import { group } from '../../schema/parameters/group.ts';
import {
  choiceParameter,
  dateParameter,
  numberParameter,
  shareParameter,
} from '../../schema/parameters/parameter.ts';
import { securityValues, VARIANTS } from '../calculation/chain.ts';
import { dayIndexFrom, type EquityMarketData } from '../inputs/market.ts';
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

/** By day, the growth of each variant tested. A day on which the index is empty has none. */
type Growth = Map<Day, number[]>;

/** The whole index, and the index of each country and industry group, up to a day. */
function familyGrowth(market: EquityMarketData, until: Day): Map<string, Growth> {
  const ledger = new Ledger(market);
  const members = new Map<string, Position[]>();
  market.securities.forEach(({ country, industryGroup, sector }, position) => {
    for (const name of [WHOLE, country && countryName(country), industryGroup ?? sector]) {
      if (name !== null) (members.get(name) ?? members.set(name, []).get(name)!).push(position);
    }
  });
  const family = new Map(
    [...members.keys()].map((name): [string, Growth] => [name, new Map<Day, number[]>()]),
  );
  for (const t of eachDay(ledger, lastAtOrBefore(market.days, until))) {
    const values = Array.from(
      ledger.portfolio.held,
      (held, position) => held > 0 && securityValues(ledger, position),
    );
    for (const [name, positions] of members) {
      const own = positions.map((position) => values[position]!).filter((each) => each !== false);
      const initial = sum(own.map((each) => each.initial));
      if (initial > 0)
        family.get(name)!.set(
          market.days[t]!,
          TESTED.map((variant) => sum(own.map((each) => each[variant])) / initial),
        );
    }
  }
  return family;
}

/** Two chains of the same returns differ by far less than this. */
const ROUNDING = 1e-9;

/**
 * The ratios of the corrected level to the original that errors older than the period account for: the one that they
 * had led to when it began, and those to which it goes back if the last of them, or all of them, reverse.
 */
function olderErrors(ratios: readonly number[]): number[] {
  const unreversed = [1];
  for (const ratio of ratios) {
    const earlier = unreversed.findLastIndex((each) => Math.abs(ratio / each - 1) < ROUNDING);
    if (earlier >= 0) unreversed.length = earlier + 1;
    else unreversed.push(ratio);
  }
  return [1, ...unreversed.slice(-2)];
}

interface Impact {
  readonly day: Day;
  readonly variant: (typeof TESTED)[number];
  readonly impact: number;
}

const nearestZero = (values: readonly number[]): number =>
  values.reduce((least, value) => (Math.abs(value) < Math.abs(least) ? value : least));

/** For each day from `first` on, the variant that is furthest out, beyond what older errors account for. */
function impactsOf(
  days: readonly Day[],
  first: number,
  was: Growth | undefined,
  is: Growth | undefined,
): Impact[] {
  const byVariant = TESTED.map((variant, i) => {
    let ratio = 1;
    // A net return is missing for want of a withholding rate, and then says nothing.
    const ratios = days.map((day) => (ratio *= (is?.get(day)?.[i] ?? 1) / (was?.get(day)?.[i] ?? 1) || 1));
    const older = olderErrors(ratios.slice(0, first));
    return ratios.slice(first).map((each, row) => ({
      day: days[first + row]!,
      variant,
      impact: nearestZero(older.map((old) => each / old - 1)),
    }));
  });
  return byVariant.reduce((worst, next) =>
    worst.map((each, row) =>
      Math.abs(next[row]!.impact) > Math.abs(each.impact) + 1e-12 ? next[row]! : each,
    ),
  );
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

interface IndexImpacts {
  readonly name: string;
  readonly impacts: readonly Impact[];
  readonly breaches: readonly Impact[];
  readonly largest: number;
}

function tablesOf(
  indexes: readonly IndexImpacts[],
  days: readonly Day[],
  isTriggered: boolean,
): Pick<Restatement, 'indexes' | 'days' | 'impacts'> {
  const breached = indexes
    .flatMap(({ name, breaches }) => breaches.map((breach) => ({ name, ...breach })))
    .sort((a, b) => a.day - b.day);
  const moved = indexes.filter(({ largest }) => Math.abs(largest) > ROUNDING);
  return {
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
      column('date', 'Date', 'date', days.map(toIso)),
      ...moved.map(({ name, impacts }) => ({
        ...column(
          name,
          name,
          'weight',
          impacts.map(({ impact }) => impact),
        ),
        definition: "This index's corrected level over its published one, less 1.",
      })),
    ],
  };
}

/** An error that is older than the period is not revised, and neither is its reversal. */
export function compareVersions(
  original: EquityMarketData,
  corrected: EquityMarketData,
  policy: z.output<typeof policyGroup.schema>,
): Restatement {
  const until = policy.date ? toDay(policy.date) : original.days.at(-2)!;
  const from = addMonths(until, -policy.months);
  const days = original.days.slice(1, -1).filter((day) => day <= until);
  const first = dayIndexFrom(days, from);
  const [was, is] = [familyGrowth(original, until), familyGrowth(corrected, until)];

  const indexes = [...new Set([...was.keys(), ...is.keys()])]
    .map((name) => {
      const impacts = impactsOf(days, first, was.get(name), is.get(name));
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
  return {
    from: toIso(from),
    to: toIso(until),
    isTriggered,
    ...tablesOf(indexes, days.slice(first), isTriggered),
  };
}
