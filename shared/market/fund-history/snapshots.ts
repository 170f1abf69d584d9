/** A fund's holdings files, put in order of the closes that they describe. */
import { WEEKDAYS } from '../../core/calendar/business-days.ts';
import { type Day, type IsoDate, toDay, toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { findColumn, numbersOf, type Table } from '../../core/table.ts';

/** One file, read as a table of securities. */
export interface HoldingsFile {
  readonly name: string;
  readonly asOf: IsoDate;
  readonly table: Table;
}

/** The fund at one close. The arrays are by row of the table. */
export interface FundSnapshot {
  readonly day: Day;
  readonly table: Table;
  readonly quantities: Float64Array;
  /** In the fund's currency. They are market value over quantity, since a file's own prices have only two decimals. */
  readonly prices: Float64Array;
}

function snapshotOf({ name, table }: HoldingsFile, day: Day): FundSnapshot {
  const [shares, values] = [findColumn(table, 'shares'), findColumn(table, 'market_value')];
  if (!shares || !values) {
    const cause =
      "A fund's history needs the quantity and the market value of each holding, which give its price.";
    throw new InputError([{ file: name, cause }]);
  }
  const quantities = numbersOf(shares);
  return { day, table, quantities, prices: numbersOf(values).map((value, row) => value / quantities[row]!) };
}

const isSameFund = (a: FundSnapshot, b: FundSnapshot): boolean =>
  a.prices.length === b.prices.length && a.prices.every((price, row) => Object.is(price, b.prices[row]));

/**
 * Moves each file's date by `shift` weekdays. A file dated on a weekend holds Friday's close, which is also what a
 * shift of −1 makes of it. Copies of one file count once.
 */
export function snapshotsOf(files: readonly HoldingsFile[], shift: number): FundSnapshot[] {
  const byDay = new Map<Day, { file: HoldingsFile; snapshot: FundSnapshot }>();
  for (const file of files) {
    const dated = toDay(file.asOf);
    const day = WEEKDAYS.shift(shift < 0 ? WEEKDAYS.onOrAfter(dated) : WEEKDAYS.onOrBefore(dated), shift);
    const snapshot = snapshotOf(file, day);
    const earlier = byDay.get(day);
    if (earlier && !isSameFund(earlier.snapshot, snapshot)) {
      const cause = `${earlier.file.name} also describes the close of ${toIso(day)}, with other holdings. A history is of one fund, with one file a day.`;
      throw new InputError([{ file: file.name, cause }]);
    }
    byDay.set(day, { file, snapshot });
  }
  if (byDay.size < 2) throw new InputError("A fund's history needs holdings files of at least two days.");
  return [...byDay.values()].map(({ snapshot }) => snapshot).sort((a, b) => a.day - b.day);
}
