/** How a fund's files were understood, in words. */
import { type Day, toIso, weekdayOf } from '../../core/calendar/day.ts';
import { count, listOf, securities } from '../../core/format.ts';
import { latestIdentity } from './follow.ts';
import type { Fund } from './fund.ts';
import type { ListedAction } from './fund-history.ts';
import { fundIssuers } from './universes.ts';

export const ONLY_PRICE_LEVELS =
  "A fund's holdings give no dividends, so only the price levels mean anything. The gross and net levels merely repeat them.";

export function describeFund(fund: Fund, actions: readonly ListedAction[] = []): string[] {
  const { snapshots, holdings, fundCurrency, rates, repeatedDays } = fund;
  const [first, last] = [toIso(snapshots[0]!.day), toIso(snapshots.at(-1)!.day)];
  const lacksRates = rates.size === 1 && holdings.some((each) => latestIdentity(each).currencyMarket !== '');
  const sharing = fundIssuers(fund).map(([id]) => id);
  return [
    `The files hold ${securities(holdings.length)} on ${count(snapshots.length, 'day')} from ${first} to ${last}. Market values are taken to be in ${fundCurrency}.`,
    lacksRates &&
      `They state no exchange rates, so all prices are in ${fundCurrency}, and so are the local levels.`,
    repeatedDays.length > 0 &&
      `On ${count(repeatedDays.length, 'day')} the closes repeat those of the day before, which marks a holiday or a stale download.`,
    sharing.length > 0 &&
      `The universes give shared issuers to ${listOf(sharing, 12)}. That is a suggestion, from their codes and names.`,
    ...describeActions(actions),
  ].filter((note) => note !== false);
}

function describeActions(actions: readonly ListedAction[]): string[] {
  const describe = (
    kind: ListedAction['kind'],
    isApplied: boolean,
    what: string,
    outcome: string,
  ): string[] => {
    const found = actions.filter((each) => each.kind === kind && each.isApplied === isApplied);
    const list = listOf(
      found.map(({ id, terms, date }) => `${id} (${terms}, ${date})`),
      12,
    );
    return found.length > 0 ? [`${count(found.length, what)} ${outcome}: ${list}.`] : [];
  };
  return [
    ...describe('split', true, 'split', "found in the fund's quantities and applied"),
    ...describe('split', false, 'split', 'rejected'),
    ...describe('spin_off', true, 'spin-off', 'confirmed and applied'),
    ...describe('spin_off', false, 'suspected spin-off', 'not applied'),
  ];
}

/** Christmas or New Year's Day, or the Monday that stands in for one on a Sunday. */
function isHoliday(day: Day): boolean {
  const isFeast = (each: Day): boolean => /-(12-25|01-01)$/.test(toIso(each));
  return isFeast(day) || (weekdayOf(day) === 0 && isFeast(day - 1));
}

/** A scraper dates a file by the day on which it was taken. The closes then repeat on the day after each holiday. */
export function doubtDates({ repeatedDays }: Fund): string | null {
  const late = repeatedDays.filter((day) => isHoliday(day - (weekdayOf(day) === 0 ? 3 : 1)));
  if (late.length === 0 || repeatedDays.some(isHoliday)) return null;
  return `The closes repeat on ${listOf(late.map(toIso), 3)}, the weekday after a holiday, and not on the holiday itself. Each file seems to hold the close of the weekday before its date.`;
}
