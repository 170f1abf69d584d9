/** Exchange rates that are possible, and far more likely to be upside down or mistyped. */
import { toDay } from '../../../shared/core/calendar/day.ts';
import type { Problem } from '../../../shared/core/errors.ts';
import { count, figure, listOf } from '../../../shared/core/format.ts';
import { groupBy } from '../../../shared/core/math/groups.ts';
import { findColumn, getColumn, numbersOf, textsOf } from '../../../shared/core/table.ts';
import { SMALL_UNITS } from '../fx/pairs.ts';
import type { TypedTable } from '../table/typed-table.ts';

interface Spot {
  readonly row: number;
  readonly date: string;
  readonly currency: string;
  readonly rate: number;
  /** It changes when a currency is redenominated. */
  readonly ici: unknown;
}

function spotsOf({ table, rows }: TypedTable): Spot[] {
  const [dates, currencies] = [textsOf(getColumn(table, 'date')), textsOf(getColumn(table, 'currency'))];
  const [rates, icis] = [numbersOf(getColumn(table, 'spot')), findColumn(table, 'ici')?.values];
  return rows
    .map(({ number }, i) => ({
      row: number,
      date: dates[i]!,
      currency: currencies[i]!,
      rate: rates[i]!,
      ici: icis?.[i],
    }))
    .filter(({ rate }) => rate > 0);
}

const inWords = ({ rate, currency }: Spot): string => `1 USD = ${figure(rate, 6)} ${currency}`;

/** Most of a currency's rates, so that one bad day is a spike and not a direction. */
const mostly = (spots: readonly Spot[], test: (rate: number) => boolean): boolean =>
  spots.filter(({ rate }) => test(rate)).length * 2 > spots.length;

function upsideDown(series: readonly Spot[][]): Problem[] {
  const small = series.filter(
    (spots) => SMALL_UNITS.has(spots[0]!.currency) && mostly(spots, (rate) => rate < 1),
  );
  const first = small[0]?.find(({ rate }) => rate < 1);
  if (first) {
    const names = listOf(small.map(([spot]) => spot!.currency));
    const cause = `This reads as ${inWords(first)} on ${first.date}, though a dollar has always bought several ${names}. Check the direction.`;
    return [{ row: first.row, cause, option: '--fx-quotes in-base' }];
  }
  const pound = series.flat().find(({ currency, rate }) => currency === 'GBP' && rate > 1);
  if (!pound) return [];
  const cause = `This reads as ${inWords(pound)} on ${pound.date}, though a pound has always been worth more than a dollar. Check the direction.`;
  return [{ row: pound.row, cause, option: '--fx-quotes market' }];
}

/** None has moved by a quarter in a day against the dollar since it floated. Others have been devalued by up to half. */
const STEADY = new Set('EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK SGD HKD TWD'.split(' '));
const LARGEST_MOVE = { steady: 1.25, other: 2, thereAndBack: 1.25 };
/** Rates further apart than this are not compared. */
const LONGEST_GAP = 35;

function spikes(unsorted: readonly Spot[]): Problem[] {
  const spots = unsorted.toSorted((a, b) => toDay(a.date) - toDay(b.date));
  const move = (i: number): number => {
    const [before, after] = [spots[i - 1], spots[i]];
    const isComparable =
      before && after && before.ici === after.ici && toDay(after.date) - toDay(before.date) <= LONGEST_GAP;
    return isComparable ? Math.log(after.rate / before.rate) : 0;
  };
  const most = Math.log(LARGEST_MOVE[STEADY.has(spots[0]!.currency) ? 'steady' : 'other']);
  const isUndone = (i: number): boolean =>
    Math.abs(move(i)) > Math.log(LARGEST_MOVE.thereAndBack) &&
    Math.abs(move(i) + move(i + 1)) < Math.abs(move(i)) / 10;
  const jumps = [...spots.keys()].filter((i) => Math.abs(move(i)) > most || isUndone(i));
  if (jumps[0] === undefined) return [];
  const [before, spot] = [spots[jumps[0] - 1]!, spots[jumps[0]]!];
  const others = jumps.length > 1 ? ` It jumps on ${count(jumps.length - 1, 'later day')} too.` : '';
  const cause = `${spot.currency} goes from ${figure(before.rate, 6)} to ${figure(spot.rate, 6)} for 1 USD on ${spot.date}.${others} Correct the rate, or give an ici if the currency was redenominated.`;
  return [{ row: spot.row, cause }];
}

export function doubtsAboutRates(typed: TypedTable): Problem[] {
  const series = [...groupBy(spotsOf(typed), ({ currency }) => currency).values()];
  return [...upsideDown(series), ...series.flatMap(spikes)];
}
