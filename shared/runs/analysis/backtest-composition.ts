/** What a backtest and its parent held at the close of any of its days. */
import { heldWeights } from '../../backtest/rebalancer.ts';
import type { Backtest } from '../../backtest/result.ts';
import { type BacktestInputs, replayBacktest, replayParent } from '../../backtest/run-backtest.ts';
import { latestBy } from '../../backtest/schedule.ts';
import { type Day, toDay, toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { findColumn, getColumn, pickRows, type Table, tabulate, textsOf } from '../../core/table.ts';
import { eachDay, type Ledger } from '../../levels/ledger/ledger.ts';
import { joinFundamentals } from '../../review/universe.ts';
import type { Report } from '../../schema/report.ts';
import { type Composition, compositionSheets } from './composition.ts';
import { NOT_GIVEN } from './groupings.ts';
import { holdingsBlocks } from './holdings-blocks.ts';

const IDENTITY = ['security_id', 'name', 'issuer_id', 'country', 'sector', 'currency'];

/** By position, after any review of that close. */
export function weightsAtClose(ledger: Ledger, day: Day): Map<number, number> {
  const last = ledger.market.days.findLastIndex((each) => each <= day);
  for (const days = eachDay(ledger, last); !days.next().done;);
  return heldWeights(ledger);
}

/** The newest universe and fundamentals that are dated no later than the day. */
function dataOn({ universes, fundamentals }: BacktestInputs, day: Day): { table: Table; dated: Day } {
  const [universe, ratios] = [latestBy(universes, day)!, latestBy(fundamentals, day)];
  return ratios
    ? { table: joinFundamentals(universe.table, ratios.table).table, dated: ratios.day }
    : { table: universe.table, dated: universe.day };
}

function compositionOn(inputs: BacktestInputs, backtest: Backtest, day: Day, data: Table): Composition {
  const index = weightsAtClose(replayBacktest(inputs, backtest), day);
  const parent = weightsAtClose(replayParent(inputs), day);
  const positions = [...new Set([...parent.keys(), ...index.keys()])];
  const rowOf = new Map(textsOf(getColumn(data, 'security_id')).map((id, row) => [id, row]));
  const held = positions.map((position) => inputs.market.securities[position]!);
  const table = pickRows(
    data,
    held.map(({ id }) => rowOf.get(id) ?? -1),
  );
  const described = (name: 'name' | 'country' | 'sector', row: number): string | null =>
    (findColumn(table, name)?.values[row] as string | null | undefined) ?? held[row]![name];
  return {
    securities: tabulate(
      [...held.keys()],
      [
        ['security_id', 'Security', 'text', (row) => held[row]!.id],
        ['name', 'Name', 'text', (row) => described('name', row)],
        ['country', 'Country', 'text', (row) => described('country', row) ?? NOT_GIVEN],
        ['sector', 'Sector', 'text', (row) => described('sector', row) ?? NOT_GIVEN],
      ],
    ),
    imported: table.filter(({ name }) => !IDENTITY.includes(name)),
    weights: Float64Array.from(positions, (position) => index.get(position) ?? 0),
    parentWeights: Float64Array.from(positions, (position) => parent.get(position) ?? 0),
  };
}

/** An empty date is the last day. */
export function backtestCompositionReport(
  inputs: BacktestInputs,
  backtest: Backtest,
  wanted: string,
): Report {
  const dates = textsOf(getColumn(backtest.history.levels, 'date'));
  const date = wanted ? dates.findLast((each) => each <= wanted) : dates.at(-1);
  if (!date || wanted > dates.at(-1)!)
    throw new InputError(
      `The backtest runs from ${dates[0]!} to ${dates.at(-1)!}, so it has no holdings on ${wanted}.`,
    );
  const { table, dated } = dataOn(inputs, toDay(date));
  const composition = compositionOn(inputs, backtest, toDay(date), table);
  return {
    title: `Characteristics on ${date}`,
    facts: [
      ['Weights at the close of', date, 'date'],
      ['Ratios of', toIso(dated), 'date'],
    ],
    overview: holdingsBlocks(composition),
    sheets: compositionSheets(composition),
  };
}
