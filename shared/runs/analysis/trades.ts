/** The trades that take a fund from the current weights to a review's, and the size of fund that the market can bear. */
import { z } from 'zod';
import { exactPercent } from '../../core/format.ts';
import { sum } from '../../core/math/sum.ts';
import type { Review } from '../../review/trace.ts';
import { group } from '../../schema/parameters/group.ts';
import { numberParameter, presented, shareParameter } from '../../schema/parameters/parameter.ts';
import type { Fact, Report, ReportSheet } from '../../schema/report.ts';
import { measureTable } from './measure-tables.ts';
import { changeOf, isTraded, weightChangesOf } from './trade-list.ts';
import { capacityMeasures, money, type Trade, tradeMeasures } from './trade-measures.ts';
import { quotesFromColumns } from './trade-quotes.ts';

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
  const all = weightChangesOf(review).map((change): Trade => ({ ...change, ...quotes(change.id) }));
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
