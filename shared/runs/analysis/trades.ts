/** The trades that take a fund from the current weights to a review's, and the size of fund that the market can bear. */
import { z } from 'zod';
import type { Measure } from '../../analytics/measure.ts';
import { daysToTrade, fundSizeAtDays, fundSizeAtOwnership } from '../../analytics/trading.ts';
import { decimal, exact, exactPercent, percent } from '../../core/format.ts';
import { TOLERANCE } from '../../core/math/compare.ts';
import { sum } from '../../core/math/sum.ts';
import { findColumn, getColumn, numbersOf, textsOf } from '../../core/table.ts';
import { weightsOf } from '../../review/measure.ts';
import type { Review } from '../../review/trace.ts';
import { group } from '../../schema/parameters/group.ts';
import { numberParameter, presented, shareParameter } from '../../schema/parameters/parameter.ts';
import type { Fact, Report, ReportSheet } from '../../schema/report.ts';
import { known, type Measures, measureTable } from './measure-tables.ts';
import { quotesFromColumns, type TradeQuote, type TradeQuotes } from './trade-quotes.ts';

export const tradesGroup = group(
  'trades',
  'Trades',
  z.object({
    fund: numberParameter({
      label: 'Fund size, USD',
      unit: 'number',
      min: 1,
      max: 1e14,
      default: 1e8,
      help: 'The value of the fund that follows the index.',
    }),
    participation: presented(shareParameter('Share of daily volume', 0.2, 0.0001), {
      help: "The most that the fund may be of a security's trading on any day.",
    }),
    days: numberParameter({
      label: 'Most days to trade',
      unit: 'number',
      min: 0.01,
      max: 1000,
      default: 5,
      help: 'A trade that takes longer has reached its limit.',
    }),
    ownership: presented(shareParameter('Most of the float', 0.05, 0.0001), {
      help: "The most that the fund may own of a security's free float.",
    }),
  }),
);

export type TradeSettings = z.output<typeof tradesGroup.schema>;

interface Trade extends TradeQuote {
  readonly id: string;
  readonly name: string | null;
  readonly before: number;
  readonly after: number;
  readonly reason: string;
}

const changeOf = ({ before, after }: Pick<Trade, 'before' | 'after'>): number => after - before;

/** Everything that is held before or after, the largest trade first. With no current weights the fund starts in cash. */
function tradesOf(review: Review, quotes: TradeQuotes): Trade[] {
  const { securities, result, changes } = review;
  const [ids, reasons] = [
    textsOf(getColumn(securities, 'security_id')),
    textsOf(getColumn(result, 'reason')),
  ];
  const [names, weights] = [textsOf(getColumn(securities, 'name')), weightsOf(review)];
  const current = findColumn(result, 'current_weight')?.values;
  const inParent = ids.map((id, row) => {
    const [before, after] = [Number(current?.[row] ?? 0), weights[row]!];
    const reason =
      before > 0 && after > 0
        ? `Stays. ${reasons[row]!}`
        : `${after > 0 ? 'Addition' : 'Deletion'}. ${reasons[row]!}`;
    return { id, name: names[row] || null, before, after, reason };
  });
  const listed = new Set(ids);
  const [changedNames, sold] = [
    textsOf(getColumn(changes, 'name')),
    numbersOf(getColumn(changes, 'current_weight')),
  ];
  const departed = textsOf(getColumn(changes, 'security_id'))
    .map((id, row) => ({
      id,
      name: changedNames[row] || null,
      before: sold[row]!,
      after: 0,
      reason: 'Deletion. No longer in the parent',
    }))
    .filter(({ id }) => !listed.has(id));
  return [...inParent, ...departed]
    .filter(({ before, after }) => before + after > 0)
    .map((trade) => ({ ...trade, ...quotes(trade.id) }))
    .sort((a, b) => Math.abs(changeOf(b)) - Math.abs(changeOf(a)));
}

const money = (value: number): string => decimal(value, 0);

const NO_PRICE = 'It has no price in USD. Give the review its securities, prices and FX quotes.';

function tradeMeasures({ fund, participation }: TradeSettings): Measures<Trade> {
  const valueOf = (trade: Trade): number => fund * changeOf(trade);
  return {
    value: {
      label: 'Value, USD',
      format: 'integer',
      formula: 'fund size × (new weight − current weight)',
      of: valueOf,
      numbers: ({ before, after }) => `${money(fund)} × (${percent(after, 5)} − ${percent(before, 5)})`,
    },
    shares: {
      label: 'Shares',
      format: 'integer',
      formula: 'value / price in USD, to the nearest share',
      of: (trade) => known(Math.round(valueOf(trade) / trade.price) + 0),
      numbers: (trade) => `${money(valueOf(trade))} / ${decimal(trade.price, 4)}`,
      whyEmpty: () => NO_PRICE,
    },
    days: {
      label: 'Days to trade',
      format: 'multiple',
      formula: '|value| / (share of daily volume × median value traded in a day)',
      of: (trade) => known(daysToTrade(valueOf(trade), trade.dailyValue, participation)),
      numbers: (trade) =>
        `${money(Math.abs(valueOf(trade)))} / (${exactPercent(participation)} × ${money(trade.dailyValue)})`,
      whyEmpty: ({ dailyValue }) =>
        dailyValue === 0 ? 'It does not trade on most days.' : 'Its prices give no volumes.',
    },
    ownership: {
      label: 'Share of the float',
      format: 'weight',
      formula: 'fund size × new weight / value of the free float',
      of: ({ after, floatValue }) => known((fund * after) / floatValue),
      numbers: ({ after, floatValue }) => `${money(fund)} × ${percent(after, 5)} / ${money(floatValue)}`,
      whyEmpty: () => NO_PRICE,
    },
  };
}

/** The fund size at which a security reaches each limit. */
function capacityMeasures({
  participation,
  days,
  ownership,
}: TradeSettings): Record<'fund_at_days' | 'fund_at_ownership', Measure<Trade>> {
  return {
    fund_at_days: {
      label: 'Fund at the limit of days',
      format: 'integer',
      formula: 'most days × share of daily volume × median value traded in a day / |change in weight|',
      of: (trade) =>
        isTraded(trade)
          ? known(fundSizeAtDays(changeOf(trade), trade.dailyValue, participation, days))
          : null,
      numbers: (trade) =>
        `${exact(days)} × ${exactPercent(participation)} × ${money(trade.dailyValue)} / ${percent(Math.abs(changeOf(trade)), 5)}`,
      whyEmpty: (trade) => (isTraded(trade) ? 'Its prices give no volumes.' : 'It is not traded.'),
    },
    fund_at_ownership: {
      label: 'Fund at the limit of the float',
      format: 'integer',
      formula: 'most of the float × value of the free float / new weight',
      of: ({ after, floatValue }) =>
        floatValue > 0 ? known(fundSizeAtOwnership(after, floatValue, ownership)) : null,
      numbers: ({ after, floatValue }) =>
        `${exactPercent(ownership)} × ${money(floatValue)} / ${percent(after, 5)}`,
      whyEmpty: ({ after }) => (after > 0 ? NO_PRICE : 'It is no longer held.'),
    },
  };
}

const isTraded = (trade: Trade): boolean => Math.abs(changeOf(trade)) > TOLERANCE;

/** For each limit, the security that reaches it first. One that is not traded counts too, for its float. */
function capacitySheet(all: readonly Trade[], settings: TradeSettings): ReportSheet {
  const rows = Object.values(capacityMeasures(settings)).map((measure) => {
    const known = all.filter((trade) => measure.of(trade) !== null);
    return { measure, known, first: known.toSorted((a, b) => measure.of(a)! - measure.of(b)!)[0] };
  });
  return {
    id: 'capacity',
    title: 'Capacity',
    ...measureTable(
      rows,
      [['limit', 'Limit', 'text', ({ measure }) => measure.label]],
      {
        fund: {
          label: 'Fund size, USD',
          format: 'integer',
          formula: 'the smallest fund for which any security reaches the limit',
          of: ({ measure, first }) => (first ? measure.of(first) : null),
          numbers: ({ measure, first }) => `${measure.formula} = ${measure.numbers!(first!)}`,
          whyEmpty: () => 'It needs the securities, their prices and, for days, their volumes.',
        },
      },
      [
        ['security_id', 'Reached first by', 'text', ({ first }) => first?.id ?? null],
        ['name', 'Name', 'text', ({ first }) => first?.name ?? null],
        ['securities', 'Securities with the data', 'integer', ({ known }) => known.length],
      ],
    ),
  };
}

export function tradesReport(
  review: Review,
  settings: TradeSettings,
  quotes = quotesFromColumns(review),
): Report {
  const all = tradesOf(review, quotes);
  const trades = all.filter(isTraded);
  const total = (side: number): number =>
    settings.fund * sum(trades.map((trade) => Math.max(0, side * changeOf(trade))));
  const facts: Fact[] = [
    ['Fund size, USD', settings.fund, 'integer'],
    ['Trades', trades.length, 'integer'],
    ['Bought, USD', total(1), 'integer'],
    ['Sold, USD', total(-1), 'integer'],
  ];
  const notes = [
    `For a fund of USD ${money(settings.fund)} that takes at most ${exactPercent(settings.participation)} of a day's volume.`,
    ...(trades.some(({ price }) => price > 0)
      ? []
      : ['Shares, days and limits are empty: the review has no securities and prices.']),
  ];
  const table = measureTable(
    trades,
    [
      ['security_id', 'Security', 'text', ({ id }) => id],
      ['name', 'Name', 'text', ({ name }) => name],
      ['side', 'Side', 'text', (trade) => (changeOf(trade) > 0 ? 'Buy' : 'Sell')],
    ],
    { ...tradeMeasures(settings), ...capacityMeasures(settings) },
    [
      ['current_weight', 'Current weight', 'weight', ({ before }) => before],
      ['weight', 'New weight', 'weight', ({ after }) => after],
      ['reason', 'Reason', 'text', ({ reason }) => reason],
    ],
  );
  return {
    title: 'Trades',
    facts,
    sheets: [{ id: 'trades', title: 'Trades', notes, ...table }, capacitySheet(all, settings)],
  };
}

export const tradesQuery = z.strictObject({
  type: z.literal('trades'),
  settings: tradesGroup.schema.prefault({}),
});

export type TradesQuery = z.input<typeof tradesQuery>;
