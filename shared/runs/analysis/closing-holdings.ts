/** What an index of levels holds at its last close. */
import { toDay } from '../../core/calendar/day.ts';
import { column, getColumn, tabulate } from '../../core/table.ts';
import type { History } from '../../levels/calculation/history.ts';
import type { Ledger } from '../../levels/ledger/ledger.ts';
import type { Report } from '../../schema/report.ts';
import { weightsAtClose } from './backtest-composition.ts';
import { NOT_GIVEN } from './groupings.ts';
import { groupWeightsBlock, largestBlock } from './holdings-blocks.ts';

const GROUPINGS = [
  ['country', 'Country'],
  ['sector', 'Sector'],
] as const;

/** The ledger must be fresh. A grouping that the table of securities does not have is left out. */
export function closingHoldingsReport(ledger: Ledger, { levels }: History): Report {
  const date = String(getColumn(levels, 'date').values.at(-1));
  const ranked = [...weightsAtClose(ledger, toDay(date))].sort(([, a], [, b]) => b - a);
  const held = ranked.map(([position]) => ledger.market.securities[position]!);
  const weights = ranked.map(([, weight]) => weight);
  const groupings = GROUPINGS.filter(([by]) => held.some((security) => security[by]));
  const securities = [
    ...tabulate(held, [
      ['security_id', 'Security', 'text', ({ id }) => id],
      ['name', 'Name', 'text', ({ name }) => name],
    ]),
    ...groupings.map(([by, label]) =>
      column(
        by,
        label,
        'text',
        held.map((security) => security[by] ?? NOT_GIVEN),
      ),
    ),
  ];
  const index = { securities, weights: Float64Array.from(weights) };
  return {
    title: `Holdings on ${date}`,
    facts: [['Weights at the close of', date, 'date']],
    overview: [
      { ...largestBlock(index), title: `The ten largest on ${date}` },
      ...groupings.map(([by]) => groupWeightsBlock(index, by)),
    ],
    sheets: [
      {
        id: 'holdings',
        title: 'Holdings',
        notes: [`At the close of ${date}.`],
        columns: [...securities, column('closing_weight', 'Weight', 'weight', weights)],
      },
    ],
  };
}
