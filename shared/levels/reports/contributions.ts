/** Section 1.2 over a span of days. */
import { toDay, toIso } from '../../core/calendar/day.ts';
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

/** A day's contribution is weight times return. Each is scaled by the index's growth so far, so that they add up to its return. */
export function contributionReport(ledger: Ledger, { variant, from, to }: ContributionQuery): Report {
  const { days, securities } = ledger.market;
  const first = Math.max(ledger.quotes.t, from ? lastAtOrBefore(days, toDay(from)) : 0);
  const last = Math.min(days.length - 2, to ? lastAtOrBefore(days, toDay(to)) : Infinity);
  if (last <= first)
    throw new InputError(
      'The period has no day in it: its end must be after its start, and both within the index.',
    );

  const [contributions, weights] = [new Float64Array(securities.length), new Float64Array(securities.length)];
  const values = indexValuer(ledger);
  let growth = 1;
  for (const t of eachDay(ledger, last)) {
    const index = t > first ? values() : null;
    if (!index?.initial) continue;
    ledger.portfolio.held.forEach((held, position) => {
      if (held === 0) return;
      const own = securityValues(ledger, position);
      contributions[position]! += (growth * (own[variant] - own.initial)) / index.initial;
      weights[position]! += own.initial / index.initial / (last - first);
    });
    growth *= index[variant] / index.initial;
  }
  if (Number.isNaN(growth))
    throw new InputError('The net levels are missing in this period, for want of a withholding rate.');

  const held = range(securities.length).filter((position) => weights[position]! > 0);
  const by = (
    id: string,
    name: string,
    label: string,
    keyOf: (security: Security) => string | null,
  ): ReportSheet => {
    const groups = [
      ...groupRows(
        securities.map((security) => keyOf(security) ?? 'Not given'),
        held,
      ),
    ]
      .map(([key, positions]) => ({
        key,
        weight: sumAt(weights, positions),
        contribution: sumAt(contributions, positions),
      }))
      .sort((a, b) => b.contribution - a.contribution);
    const columns = tabulate(groups, [
      [name, label, 'text', ({ key }) => key],
      ['weight', 'Average weight', 'weight', ({ weight }) => weight],
      ['contribution', 'Contribution', 'return', ({ contribution }) => contribution],
    ]);
    return { id, title: `By ${label.toLowerCase()}`, columns };
  };
  return {
    title: `Contributions: ${VARIANTS[variant]}`,
    facts: [
      ['From the close of', toIso(days[first]!), 'date'],
      ['To', toIso(days[last]!), 'date'],
      ['Index return', growth - 1, 'return'],
      ['Sum of contributions', sum(contributions), 'return'],
    ],
    sheets: [
      by('securities', 'security_id', 'Security', ({ id }) => id),
      by('countries', 'country', 'Country', ({ country }) => country && countryName(country)),
      by('sectors', 'sector', 'Sector', ({ sector }) => sector),
      by('currencies', 'currency', 'Currency', ({ currency }) => mainUnit(currency).currency),
    ],
  };
}

/** Section 1.5: a security's price in its own currency, adjusted for every capital change. */
export function securityReport(ledger: Ledger, id: string): Report {
  const { market, quotes, portfolio } = ledger;
  const position = market.positionOf(id);
  if (position === undefined) throw new InputError(`There is no security "${id}" in this index's data.`);
  const rows: { day: number; price: number; paf: number; index: number; shares: number; held: number }[] = [];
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
