/** Section 1.2 over a span of days. */
import { type Day, toDay, toIso } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { InputError } from '../../core/errors.ts';
import { groupRows, range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { countryName } from '../../core/reference/countries.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import { tabulate } from '../../core/table.ts';
import type { Security } from '../../market/security-list.ts';
import type { Report, ReportSheet } from '../../schema/report.ts';
import { indexValuer, securityValues, type Variant, VARIANTS } from '../calculation/chain.ts';
import { eachDay, type Ledger } from '../ledger/ledger.ts';

export interface ContributionQuery {
  readonly variant: Variant;
  /** From this day's close; empty for the base date. */
  readonly from: string;
  readonly to: string;
}

/** By position: the average initial weight, and the contribution to the index's return. */
interface Contributions {
  readonly weights: Float64Array;
  readonly contributions: Float64Array;
  readonly growth: number;
}

/** A day's contribution is weight times return. Each is scaled by the index's growth so far, so that they add up to its return. */
function contributionsOver(ledger: Ledger, variant: Variant, first: number, last: number): Contributions {
  const { held } = ledger.portfolio;
  const [contributions, weights] = [new Float64Array(held.length), new Float64Array(held.length)];
  const values = indexValuer(ledger);
  let growth = 1;
  for (const t of eachDay(ledger, last)) {
    const index = t > first ? values() : null;
    if (!index?.initial) continue;
    held.forEach((shares, position) => {
      if (shares === 0) return;
      const own = securityValues(ledger, position);
      contributions[position]! += (growth * (own[variant] - own.initial)) / index.initial;
      weights[position]! += own.initial / index.initial / (last - first);
    });
    growth *= index[variant] / index.initial;
  }
  return { weights, contributions, growth };
}

interface Grouping {
  readonly id: string;
  readonly name: string;
  readonly label: string;
  readonly keyOf: (security: Security) => string | null;
}

const BY_SECURITY: Grouping = {
  id: 'securities',
  name: 'security_id',
  label: 'Security',
  keyOf: ({ id }) => id,
};

const BY_GROUP: readonly Grouping[] = [
  {
    id: 'countries',
    name: 'country',
    label: 'Country',
    keyOf: ({ country }) => country && countryName(country),
  },
  { id: 'sectors', name: 'sector', label: 'Sector', keyOf: ({ sector }) => sector },
  {
    id: 'currencies',
    name: 'currency',
    label: 'Currency',
    keyOf: ({ currency }) => mainUnit(currency).currency,
  },
];

function sheetBy(
  { id, name, label, keyOf }: Grouping,
  securities: readonly Security[],
  { weights, contributions }: Contributions,
): ReportSheet {
  // A detached line that is worth nothing has no weight, and contributes when its spin-off trades.
  const held = range(securities.length).filter(
    (position) => weights[position]! > 0 || contributions[position] !== 0,
  );
  const keys = securities.map((security) => keyOf(security) ?? 'Not given');
  const groups = [...groupRows(keys, held)]
    .map(([key, positions]) => ({
      key,
      first: securities[positions[0]!]!,
      weight: sumAt(weights, positions),
      contribution: sumAt(contributions, positions),
    }))
    .sort((a, b) => b.contribution - a.contribution);
  const columns = tabulate(groups, [
    [name, label, 'text', ({ key }) => key],
    ['name', 'Name', 'text', ({ first }) => first.name],
    ['weight', 'Average weight', 'weight', ({ weight }) => weight],
    ['contribution', 'Contribution', 'return', ({ contribution }) => contribution],
  ]);
  return {
    id,
    title: `By ${label.toLowerCase()}`,
    columns: columns.filter((each) => each.name !== 'name' || id === BY_SECURITY.id),
  };
}

export function contributionReport(ledger: Ledger, { variant, from, to }: ContributionQuery): Report {
  const { days, securities } = ledger.market;
  const first = Math.max(ledger.quotes.t, from ? lastAtOrBefore(days, toDay(from)) : 0);
  const last = Math.min(days.length - 2, to ? lastAtOrBefore(days, toDay(to)) : Infinity);
  if (last <= first)
    throw new InputError(
      'The period has no day in it: its end must be after its start, and both within the index.',
    );
  const found = contributionsOver(ledger, variant, first, last);
  if (Number.isNaN(found.growth))
    throw new InputError('The net levels are missing in this period, for want of a withholding rate.');
  return {
    title: `Contributions: ${VARIANTS[variant]}`,
    facts: [
      ['From the close of', toIso(days[first]!), 'date'],
      ['To', toIso(days[last]!), 'date'],
      [
        'Index return',
        found.growth - 1,
        'return',
        'The level at the end of the period over that at its start, less 1.',
      ],
      [
        'Sum of contributions',
        sum(found.contributions),
        'return',
        "Each day's weight times return, scaled by the index's growth so far, over all securities and days.",
      ],
    ],
    sheets: [
      sheetBy(BY_SECURITY, securities, found),
      ...BY_GROUP.map((each) => sheetBy(each, securities, found)),
    ],
  };
}

/** Section 1.5: a security's price in its own currency, adjusted for every capital change. */
export function securityReport(ledger: Ledger, id: string): Report {
  const { market, quotes, portfolio } = ledger;
  const position = market.positionOf(id);
  if (position === undefined) throw new InputError(`There is no security "${id}" in this index's data.`);
  const rows: { day: Day; price: number; paf: number; index: number; shares: number; held: number }[] = [];
  const note = (): void => {
    const [price, paf, last] = [quotes.price[position]!, ledger.paf[position]!, rows.at(-1)];
    const index = last
      ? (last.index * price * paf) / quotes.cum(position)
      : market.settings.levels.base_value;
    if (price > 0)
      rows.push({
        day: quotes.day,
        price,
        paf,
        index,
        shares: portfolio.shares[position]!,
        held: portfolio.held[position]!,
      });
  };
  note();
  for (const t of eachDay(ledger)) if (t > 0) note();
  const columns = tabulate(rows, [
    ['date', 'Date', 'date', ({ day }) => toIso(day)],
    ['price_index', 'Price index', 'level', ({ index }) => index],
    ['price', 'Price', 'quote', ({ price }) => price],
    ['paf', 'PAF', 'ratio', ({ paf }) => paf],
    ['shares', 'Shares t−1', 'integer', ({ shares }) => shares],
    ['in_index', 'In the index', 'boolean', ({ held }) => held > 0],
  ]);
  return { title: id, facts: [], sheets: [{ id: 'security', title: 'Price index', columns }] };
}
