/** Exchange rates that are possible, and far more likely to be upside down or mistyped. */
import { type Day, toIso } from '../../../shared/core/calendar/day.ts';
import { daysOf } from '../../../shared/core/calendar/series.ts';
import type { Problem } from '../../../shared/core/errors.ts';
import { count, figure, listOf } from '../../../shared/core/format.ts';
import { groupBy, range } from '../../../shared/core/math/groups.ts';
import { type Cell, findColumn, getColumn, numbersOf } from '../../../shared/core/table.ts';
import { SMALL_UNITS } from '../fx/pairs.ts';
import type { TypedTable } from '../table/typed-table.ts';

interface Spot {
  readonly row: number;
  readonly date: string;
  readonly currency: string;
  readonly rate: number;
}

/** One currency's rates, in the order of the file. */
interface Spots {
  readonly currency: string;
  /** Of the table. */
  readonly rows: readonly number[];
}

/** By row of the table. */
interface Quotes {
  readonly rates: Float64Array;
  readonly days: readonly Day[];
  /** It changes when a currency is redenominated. */
  readonly icis: readonly Cell[] | undefined;
  readonly at: (row: number) => Spot;
}

const inWords = ({ rate, currency }: Spot): string => `1 USD = ${figure(rate, 6)} ${currency}`;

function upsideDown({ rates, at }: Quotes, series: readonly Spots[]): Problem[] {
  const isBelowOne = (row: number): boolean => rates[row]! < 1;
  // Most of a currency's rates, so that one bad day is a spike and not a direction.
  const small = series.filter(
    ({ currency, rows }) => SMALL_UNITS.has(currency) && rows.filter(isBelowOne).length * 2 > rows.length,
  );
  const first = small[0] && at(small[0].rows.find(isBelowOne)!);
  if (first) {
    const names = listOf(small.map(({ currency }) => currency));
    const cause = `This reads as ${inWords(first)} on ${first.date}, though a dollar has always bought several ${names}. Check the direction.`;
    return [{ row: first.row, cause, option: '--fx-quotes in-base' }];
  }
  const poundRow = series.find(({ currency }) => currency === 'GBP')?.rows.find((row) => rates[row]! > 1);
  if (poundRow === undefined) return [];
  const pound = at(poundRow);
  const cause = `This reads as ${inWords(pound)} on ${pound.date}, though a pound has always been worth more than a dollar. Check the direction.`;
  return [{ row: pound.row, cause, option: '--fx-quotes market' }];
}

/** None has moved by a quarter in a day against the dollar since it floated. Others have been devalued by up to half. */
const STEADY = new Set('EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK SGD HKD TWD'.split(' '));
const LARGEST_MOVE = { steady: 1.25, other: 2, thereAndBack: 1.25 };
/** Rates further apart than this are not compared. */
const LONGEST_GAP = 35;

/** The places among the rows, which are in order of day, of the rates that are far from the one before. */
function jumpsIn({ rates, days, icis }: Quotes, rows: readonly number[], largestMove: number): number[] {
  const moveTo = (i: number): number => {
    const before = rows[i - 1]!;
    const after = rows[i] ?? before;
    const isComparable = icis?.[before] === icis?.[after] && days[after]! - days[before]! <= LONGEST_GAP;
    return isComparable ? Math.log(rates[after]! / rates[before]!) : 0;
  };
  const [most, mostUndone] = [Math.log(largestMove), Math.log(LARGEST_MOVE.thereAndBack)];
  const jumps: number[] = [];
  for (let i = 1; i < rows.length; i++) {
    const move = moveTo(i);
    const size = Math.abs(move);
    if (size > most || (size > mostUndone && Math.abs(move + moveTo(i + 1)) < size / 10)) jumps.push(i);
  }
  return jumps;
}

function spikes(quotes: Quotes, { currency, rows }: Spots): Problem[] {
  const { days, at } = quotes;
  const order = rows.toSorted((a, b) => days[a]! - days[b]!);
  const jumps = jumpsIn(quotes, order, LARGEST_MOVE[STEADY.has(currency) ? 'steady' : 'other']);
  if (jumps[0] === undefined) return [];
  const [before, spot] = [at(order[jumps[0] - 1]!), at(order[jumps[0]]!)];
  const others = jumps.length > 1 ? ` It jumps on ${count(jumps.length - 1, 'later day')} too.` : '';
  const cause = `${spot.currency} goes from ${figure(before.rate, 6)} to ${figure(spot.rate, 6)} for 1 USD on ${spot.date}.${others} Correct the rate, or give an ici if the currency was redenominated.`;
  return [{ row: spot.row, cause }];
}

export function doubtsAboutRates({ table, rows }: TypedTable): Problem[] {
  const [days, rates] = [daysOf(table), numbersOf(getColumn(table, 'spot'))];
  const currencies = getColumn(table, 'currency').values as readonly string[];
  const quotes: Quotes = {
    rates,
    days,
    icis: findColumn(table, 'ici')?.values,
    at: (row) => ({
      row: rows[row]!.number,
      date: toIso(days[row]!),
      currency: currencies[row]!,
      rate: rates[row]!,
    }),
  };
  const quoted = range(rows.length).filter((row) => rates[row]! > 0);
  const series = [...groupBy(quoted, (row) => currencies[row]!)].map(([currency, own]) => ({
    currency,
    rows: own,
  }));
  return [...upsideDown(quotes, series), ...series.flatMap((spots) => spikes(quotes, spots))];
}
