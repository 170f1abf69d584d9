/** Any one day as the book's tables show it, in both methods, with its audit. */
import { toDay } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { range } from '../../core/math/groups.ts';
import { sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import { getColumn, type Table, tabulate } from '../../core/table.ts';
import type { Report } from '../../schema/report.ts';
import { securityValues, type Variant, VARIANT_NAMES, VARIANTS } from '../calculation/chain.ts';
import { divisorDay } from '../calculation/divisor.ts';
import type { History } from '../calculation/history.ts';
import { eachDay, type Ledger } from '../ledger/ledger.ts';
import { auditGrowth } from './audit.ts';
import { unitLines } from './unit-lines.ts';

const known = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

export function dayIndexOf({ market, quotes }: Ledger, date: string): number {
  const t = market.days.indexOf(toDay(date));
  if (t <= quotes.t || t >= market.days.length - 1)
    throw new InputError(`${date} is not a business day of this index after its base date.`);
  return t;
}

/** Brings a fresh ledger to the open of that day. */
export function openDay(ledger: Ledger, t: number): void {
  for (const passed of eachDay(ledger, t)) if (passed === t) return;
}

export function dayReport(ledger: Ledger, history: History, date: string): Report {
  const { market, quotes, portfolio } = ledger;
  const [start, t] = [quotes.t, dayIndexOf(ledger, date)];
  openDay(ledger, t);
  const stored = (name: string, at: number): number =>
    Number(getColumn(history.levels, name).values[at - start] ?? NaN);
  const heldPositions = (): number[] =>
    range(market.securities.length).filter((position) => portfolio.held[position]! > 0);

  const rows = heldPositions()
    .map((position) => ({
      ...securityValues(ledger, position),
      position,
      shares: portfolio.shares[position]!,
      held: portfolio.held[position]!,
      paf: ledger.paf[position]!,
      income: ledger.income.get(position),
      price: quotes.price[position]!,
      previous: quotes.previous[position]!,
      rate: quotes.rateOf(position),
      previousRate: quotes.previousRateOf(position),
      ici: quotes.iciRatio[quotes.currencyOf[position]!]!,
      lines: unitLines(ledger, position),
    }))
    .sort((a, b) => b.initial - a.initial);
  const initial = sum(rows.map((row) => row.initial));
  const exact = auditGrowth(ledger);
  // After a restart at the base value, that is the level that the day grew from.
  const wasRebased =
    market.settings.levels.restart === 'base' && t > start + 1 && Number.isNaN(stored('divisor', t - 1));
  const before = (name: string): number =>
    wasRebased && exact ? market.settings.levels.base_value : stored(name, t - 1);
  const today = divisorDay(ledger, before('divisor_level'));

  ledger.close();
  ledger.open();
  const next = new Map(
    heldPositions().map((position) => [
      position,
      { held: portfolio.held[position]!, value: securityValues(ledger, position).initial },
    ]),
  );
  const nextTotal = sum([...next.values()].map(({ value }) => value));
  const [divisor, nextDivisor] = [
    today?.divisor ?? NaN,
    nextTotal / (today?.level ?? stored('divisor_level', t)),
  ];
  const heldToday = new Set(rows.map(({ position }) => position));
  const joining = [...next.keys()]
    .filter((position) => !heldToday.has(position))
    .map((position) => ({
      position,
      interim: null,
      intradayShares: 0,
      preOpen: NaN,
      price: quotes.previous[position]!,
      rate: quotes.previousRateOf(position),
      previousRate: NaN,
    }));
  const lines = [...rows.flatMap((row) => row.lines), ...joining].map((line) => ({
    ...line,
    closing: line.interim ? 0 : (next.get(line.position)?.held ?? 0),
  }));

  const idOf = ({ position }: { position: Position }): string => market.securities[position]!.id;
  const contribution = (
    variant: Variant,
    label: string,
  ): readonly [string, string, 'ratio', (row: (typeof rows)[number]) => number | null] => [
    `contribution_${variant}`,
    `Contribution, ${label}, points`,
    'ratio',
    (row) => known((before(variant) * (row[variant] - row.initial)) / initial),
  ];
  const chain: Table = tabulate(rows, [
    ['security_id', 'Security', 'text', idOf],
    ['shares', 'Shares t−1', 'integer', ({ shares }) => shares],
    ['price', 'Price t', 'quote', ({ price }) => price],
    ['previous_price', 'Price t−1', 'quote', ({ previous }) => previous],
    ['inclusion_factor', 'Inclusion factor', 'ratio', ({ held, shares }) => known(held / shares)],
    ['paf', 'PAF', 'ratio', ({ paf }) => paf],
    ['rate', 'Rate t', 'quote', ({ rate }) => rate],
    ['previous_rate', 'Rate t−1', 'quote', ({ previousRate }) => previousRate],
    ['adjusted_usd', 'Adjusted value, USD', 'integer', (row) => row.price_usd],
    ['initial_usd', 'Initial value, USD', 'integer', (row) => row.initial],
    ['adjusted_local', 'Adjusted value for local', 'integer', (row) => row.price_local],
    ['initial_weight', 'Initial weight', 'weight', (row) => row.initial / initial],
    ['price_return', 'Price return, USD', 'percent', (row) => known(row.price_usd / row.initial - 1)],
    ...VARIANT_NAMES.map((variant) =>
      contribution(variant, VARIANTS[variant].replace(/^./, (first) => first.toLowerCase()).replace(',', '')),
    ),
    [
      'gross_dividend',
      'Gross dividend per index share',
      'number',
      ({ income, held }) => (income ? income.gross / held : null),
    ],
    [
      'net_dividend',
      'Net dividend per index share',
      'number',
      ({ income, held }) => (income ? known(income.net / held) : null),
    ],
    [
      'next_day_weight',
      'Next-day weight',
      'weight',
      ({ position }) => known((next.get(position)?.value ?? 0) / nextTotal),
    ],
    ['index_shares', 'Index shares', 'amount', ({ held }) => held],
    ['ici_ratio', 'ICI t / ICI t−1', 'number', ({ ici }) => ici],
    ['currency', 'Unit', 'text', ({ position }) => market.securities[position]!.currency],
  ]);
  const unit: Table = tabulate(lines, [
    ['security_id', 'Security', 'text', idOf],
    ['interim', 'Interim constituent', 'text', ({ interim }) => interim],
    ['intraday_shares', 'Intraday index shares', 'amount', ({ intradayShares }) => intradayShares],
    [
      'intraday_unit_shares',
      'Intraday unit shares',
      'amount',
      ({ intradayShares }) => known(intradayShares / divisor),
    ],
    ['pre_open_price', 'Pre-open price', 'quote', ({ preOpen }) => known(preOpen)],
    ['price', 'Price', 'quote', ({ price }) => price],
    ['rate', 'Rate', 'quote', ({ rate }) => rate],
    [
      'points',
      'Value in the unit',
      'points',
      ({ intradayShares, price, rate }) => known((intradayShares * price) / rate / divisor),
    ],
    ['closing_shares', 'End-of-day index shares', 'amount', ({ closing }) => closing],
    [
      'closing_unit_shares',
      'End-of-day unit shares',
      'amount',
      ({ closing }) => known(closing / nextDivisor),
    ],
    [
      'unit_shares_change',
      'Change in unit shares',
      'amount',
      ({ closing, intradayShares }) => known(closing / nextDivisor - intradayShares / divisor),
    ],
  ]);
  const audited = (variant: Variant): ReturnType<NonNullable<typeof exact>[Variant]['times']> | null => {
    const level = exact?.[variant].times(before(variant));
    return level?.isFinite() ? level : null;
  };
  const audit: Table = tabulate(VARIANT_NAMES, [
    ['variant', 'Variant', 'text', (variant) => VARIANTS[variant]],
    ['previous_level', 'Level t−1', 'level', (variant) => known(before(variant))],
    ['level', 'Level, as stored', 'text', (variant) => String(known(stored(variant, t)) ?? '')],
    ['decimal_level', 'Level, in decimal', 'text', (variant) => audited(variant)?.toString() ?? null],
    [
      'difference',
      'Difference',
      'text',
      (variant) => audited(variant)?.minus(stored(variant, t)).toExponential(1) ?? null,
    ],
  ]);
  const points = (['gross', 'net'] as const).map((kind) => ({ kind, ...today?.points[kind] }));

  return {
    title: date,
    facts: [
      ['Price, USD, chained', stored('price_usd', t), 'level'],
      ['By divisor', today?.level ?? null, 'level'],
      ['Level t−1', before('price_usd'), 'level'],
      [
        'At pre-open prices',
        known(
          sum(
            rows.flatMap((row) =>
              row.lines.map((line) => (line.intradayShares * line.preOpen) / line.previousRate),
            ),
          ) / divisor,
        ),
        'level',
      ],
      ['Divisor', known(divisor), 'amount'],
      ['Next divisor', known(nextDivisor), 'amount'],
      ['Closing value, USD', stored('market_value', t), 'integer'],
    ],
    sheets: [
      { id: 'chain', title: 'Chain-linked', columns: chain },
      { id: 'divisor', title: 'Divisor', columns: unit },
      {
        id: 'points',
        title: 'Dividend points',
        columns: tabulate(points, [
          ['dividends', 'Dividends', 'text', ({ kind }) => (kind === 'gross' ? 'Gross' : 'Net')],
          ['preliminary', 'Preliminary, price index', 'ratio', ({ preliminary = NaN }) => known(preliminary)],
          ['final', 'Final, price index', 'ratio', ({ final = NaN }) => known(final)],
          [
            'own_preliminary',
            'Preliminary, own variant',
            'ratio',
            ({ kind, preliminary = NaN }) =>
              known((preliminary * before(`${kind}_usd`)) / before('price_usd')),
          ],
          [
            'own_final',
            'Final, own variant',
            'ratio',
            ({ kind, final = NaN }) => known((final * before(`${kind}_usd`)) / before('price_usd')),
          ],
        ]),
      },
      { id: 'audit', title: 'Audit', columns: audit },
    ],
  };
}
