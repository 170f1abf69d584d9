/** Exchange rates that are possible, and far more likely to be upside down or mistyped. */
import { type Day, toIso } from '../../../shared/core/calendar/day.ts';
import { daysOf } from '../../../shared/core/calendar/series.ts';
import type { Problem } from '../../../shared/core/errors.ts';
import { count, figure, listOf } from '../../../shared/core/format.ts';
import { groupBy, range } from '../../../shared/core/math/groups.ts';
import { type Cell, findColumn, getColumn, numbersOf, textsOf } from '../../../shared/core/table.ts';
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
  readonly rates: readonly number[];
  readonly days: readonly Day[];
  /** It changes when a currency is redenominated. */
  readonly icis: readonly Cell[];
  readonly at: (i: number) => Spot;
}

function spotsByCurrency({ table, rows }: TypedTable): Spots[] {
  const [days, currencies] = [daysOf(table), textsOf(getColumn(table, 'currency'))];
  const [rates, icis] = [numbersOf(getColumn(table, 'spot')), findColumn(table, 'ici')?.values];
  const quoted = range(rows.length).filter((i) => rates[i]! > 0);
  return [...groupBy(quoted, (i) => currencies[i]!)].map(([currency, own]) => ({
    currency,
    rates: own.map((i) => rates[i]!),
    days: own.map((i) => days[i]!),
    icis: icis ? own.map((i) => icis[i]!) : [],
    at: (i) => ({ row: rows[own[i]!]!.number, date: toIso(days[own[i]!]!), currency, rate: rates[own[i]!]! }),
  }));
}

const inWords = ({ rate, currency }: Spot): string => `1 USD = ${figure(rate, 6)} ${currency}`;

function firstWhere({ rates, at }: Spots, test: (rate: number) => boolean): Spot | undefined {
  const i = rates.findIndex(test);
  return i < 0 ? undefined : at(i);
}

const isBelowOne = (rate: number): boolean => rate < 1;

function upsideDown(series: readonly Spots[]): Problem[] {
  // Most of a currency's rates, so that one bad day is a spike and not a direction.
  const small = series.filter(
    ({ currency, rates }) => SMALL_UNITS.has(currency) && rates.filter(isBelowOne).length * 2 > rates.length,
  );
  const first = small[0] && firstWhere(small[0], isBelowOne);
  if (first) {
    const names = listOf(small.map(({ currency }) => currency));
    const cause = `This reads as ${inWords(first)} on ${first.date}, though a dollar has always bought several ${names}. Check the direction.`;
    return [{ row: first.row, cause, option: '--fx-quotes in-base' }];
  }
  const pounds = series.find(({ currency }) => currency === 'GBP');
  const pound = pounds && firstWhere(pounds, (rate) => rate > 1);
  if (!pound) return [];
  const cause = `This reads as ${inWords(pound)} on ${pound.date}, though a pound has always been worth more than a dollar. Check the direction.`;
  return [{ row: pound.row, cause, option: '--fx-quotes market' }];
}

/** None has moved by a quarter in a day against the dollar since it floated. Others have been devalued by up to half. */
const STEADY = new Set('EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK SGD HKD TWD'.split(' '));
const LARGEST_MOVE = { steady: 1.25, other: 2, thereAndBack: 1.25 };
/** Rates further apart than this are not compared. */
const LONGEST_GAP = 35;

function spikes({ currency, rates, days, icis, at }: Spots): Problem[] {
  const order = range(days.length).sort((a, b) => days[a]! - days[b]!);
  const moves = order.map((after, i) => {
    const before = order[Math.max(0, i - 1)]!;
    const isComparable = icis[before] === icis[after] && days[after]! - days[before]! <= LONGEST_GAP;
    return isComparable ? Math.log(rates[after]! / rates[before]!) : 0;
  });
  const most = Math.log(LARGEST_MOVE[STEADY.has(currency) ? 'steady' : 'other']);
  const mostUndone = Math.log(LARGEST_MOVE.thereAndBack);
  const jumps = range(moves.length).filter((i) => {
    const size = Math.abs(moves[i]!);
    return size > most || (size > mostUndone && Math.abs(moves[i]! + (moves[i + 1] ?? 0)) < size / 10);
  });
  if (jumps[0] === undefined) return [];
  const [before, spot] = [at(order[jumps[0] - 1]!), at(order[jumps[0]]!)];
  const others = jumps.length > 1 ? ` It jumps on ${count(jumps.length - 1, 'later day')} too.` : '';
  const cause = `${spot.currency} goes from ${figure(before.rate, 6)} to ${figure(spot.rate, 6)} for 1 USD on ${spot.date}.${others} Correct the rate, or give an ici if the currency was redenominated.`;
  return [{ row: spot.row, cause }];
}

export function doubtsAboutRates(typed: TypedTable): Problem[] {
  const series = spotsByCurrency(typed);
  return [...upsideDown(series), ...series.flatMap(spikes)];
}
