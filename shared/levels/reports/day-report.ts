/** Any one day as the book's tables show it, in both methods, with its audit. */
import { toDay } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { range } from '../../core/math/groups.ts';
import { sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import { getColumn } from '../../core/table.ts';
import type { Security } from '../../market/security-list.ts';
import type { Report } from '../../schema/report.ts';
import { byVariant, securityValues } from '../calculation/chain.ts';
import { currencyValuer } from '../calculation/currency-values.ts';
import { divisorDay } from '../calculation/divisor.ts';
import type { History } from '../calculation/history.ts';
import { eachDay, type Ledger } from '../ledger/ledger.ts';
import { auditGrowth } from './audit.ts';
import { auditTable, type ChainRow, chainTable, known, pointsTable, unitTable } from './day-tables.ts';
import { type UnitLine, unitLines } from './index-unit.ts';

/** Brings a fresh ledger to the open of a day. */
export function openDay(ledger: Ledger, date: string): void {
  const { market, quotes } = ledger;
  const t = market.days.indexOf(toDay(date));
  if (t <= quotes.t || t >= market.days.length - 1)
    throw new InputError(`${date} is not a business day of this index after its base date.`);
  for (const passed of eachDay(ledger, t)) if (passed === t) return;
}

const heldPositions = ({ portfolio: { held } }: Ledger): Position[] =>
  range(held.length).filter((position) => held[position]! > 0);

function chainRow(ledger: Ledger, position: Position): ChainRow {
  const { market, quotes, portfolio } = ledger;
  return {
    ...securityValues(ledger, position),
    security: market.securities[position]!,
    shares: portfolio.shares[position]!,
    held: portfolio.held[position]!,
    paf: ledger.paf[position]!,
    income: ledger.income.get(position),
    price: quotes.price[position]!,
    previous: quotes.previous[position]!,
    rate: quotes.rateOf(position),
    previousRate: quotes.previousRateOf(position),
    iciRatio: quotes.iciRatioOf(position),
  };
}

/** Section 1.3: closes the open day, and gives the next day's constituents. */
function nextDayRows(ledger: Ledger): Map<Security, ChainRow> {
  ledger.close();
  ledger.open();
  const rows = heldPositions(ledger).map((position) => chainRow(ledger, position));
  return new Map(rows.map((row) => [row.security, row]));
}

/** A security that joins at the close has no shares during the day. */
const joiningLine = ({ security, previous, previousRate }: ChainRow): UnitLine => ({
  security,
  interim: null,
  intradayShares: 0,
  preOpen: NaN,
  price: previous,
  rate: previousRate,
  previousRate: NaN,
});

export function dayReport(ledger: Ledger, history: History, date: string): Report {
  const start = ledger.quotes.t;
  openDay(ledger, date);
  const row = ledger.quotes.t - start;
  const stored = (name: string, at = row): number =>
    Number(getColumn(history.levels, name).values[at] ?? NaN);

  const constituents = heldPositions(ledger)
    .map((position) => ({ ...chainRow(ledger, position), lines: unitLines(ledger, position) }))
    .sort((a, b) => b.initial - a.initial);
  const growth = auditGrowth(ledger);
  // After a restart at the base value, that is the level that the day grew from.
  const { restart, base_value } = ledger.market.settings.levels;
  const wasRebased =
    restart === 'base' && growth !== null && row > 1 && Number.isNaN(stored('divisor', row - 1));
  const previous = (name: string): number => (wasRebased ? base_value : stored(name, row - 1));
  const before = byVariant(previous);
  const today = divisorDay(ledger, currencyValuer(ledger)(), previous('divisor_level'));
  const divisor = today?.divisor ?? NaN;

  const next = nextDayRows(ledger);
  const nextValue = sum([...next.values()].map(({ initial }) => initial));
  const nextDivisor = nextValue / (today?.level ?? stored('divisor_level'));
  const held = new Set(constituents.map(({ security }) => security));
  const lines = constituents.flatMap((each) => each.lines);
  const joining = [...next.values()].filter(({ security }) => !held.has(security)).map(joiningLine);
  const preOpenValue = sum(lines.map((line) => (line.intradayShares * line.preOpen) / line.previousRate));

  const initial = sum(constituents.map((each) => each.initial));
  const chain = chainTable(
    constituents,
    initial,
    before,
    (each) => (next.get(each)?.initial ?? 0) / nextValue,
  );
  const unit = unitTable([...lines, ...joining], divisor, nextDivisor, (each) => next.get(each)?.held ?? 0);
  return {
    title: date,
    facts: [
      [
        'Price, USD, chained',
        stored('price_usd'),
        'level',
        'Level t−1 times the sum of the adjusted values over the sum of the initial values.',
      ],
      [
        'By divisor',
        today?.level ?? null,
        'level',
        "The day's market value over the divisor. It should equal the chained level.",
      ],
      ['Level t−1', before.price_usd, 'level', 'The price level in US dollars at the previous close.'],
      [
        'At pre-open prices',
        known(preOpenValue / divisor),
        'level',
        "The level at the previous closes, adjusted for the day's events. It should equal level t−1.",
      ],
      ['Divisor', known(divisor), 'amount', "The index's market value over its level, during this day."],
      [
        'Next divisor',
        known(nextDivisor),
        'amount',
        'The divisor once the changes at this close have been made.',
      ],
      [
        'Closing value, USD',
        stored('market_value'),
        'integer',
        "The market value of the index's shares at the close.",
      ],
    ],
    sheets: [
      { id: 'chain', title: 'Chain-linked', columns: chain },
      { id: 'divisor', title: 'Divisor', columns: unit },
      { id: 'points', title: 'Dividend points', columns: pointsTable(today?.points, before) },
      {
        id: 'audit',
        title: 'Audit',
        columns: auditTable(
          growth,
          before,
          byVariant((name) => stored(name)),
        ),
      },
    ],
  };
}
