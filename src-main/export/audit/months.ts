/** The rows of a currency index's audit, and the columns that the hedge and the currency index share. */
import { type Day, toDay, toIso } from '../../../shared/core/calendar/day.ts';
import { lastAtOrBefore } from '../../../shared/core/calendar/series.ts';
import { InputError } from '../../../shared/core/errors.ts';
import type { Format } from '../../../shared/core/formats.ts';
import type { Decimal } from '../../../shared/core/math/decimal.ts';
import { type Cell, type Column, column, type Table } from '../../../shared/core/table.ts';
import type { CurrencyIndex } from '../../../shared/currency/currency-index.ts';
import { type Holding, type Month, totalOf } from '../../../shared/currency/schedule.ts';
import type { Valuation } from '../../../shared/currency/valuation.ts';
import { at, f, type Formula, input, live, type LiveColumn, span } from '../formula.ts';

type Rows = [first: number, last: number];

/** One currency in one month. */
export interface RollRow<Leg> extends Holding {
  readonly month: Month;
  /** As it stood on the month's first day. */
  readonly leg: Leg;
  readonly monthRows: Rows;
  readonly dayRow: number;
}

/** One currency on one day. */
export interface MarkRow<Leg> {
  readonly day: Day;
  readonly currency: string;
  readonly leg: Leg;
  readonly rollRow: number;
  readonly dayRow: number;
}

export interface DayRow<Value> {
  readonly day: Day;
  readonly level: number;
  /** Absent on the first row, which only gives the level to start from. */
  readonly marked?: {
    readonly month: Month;
    readonly value: Value;
    readonly rollDayRow: number;
    readonly markRows: Rows;
  };
}

export interface Layout<Value extends Valuation> {
  readonly rolls: readonly RollRow<Value['legs'][number]>[];
  readonly marks: readonly MarkRow<Value['legs'][number]>[];
  readonly days: readonly DayRow<Value>[];
}

/** Every month, or the one that holds the date. */
export function monthsOf({ months, days }: CurrencyIndex, date: string | undefined): readonly Month[] {
  const marked = months.filter(({ rollDay }) => rollDay < days.at(-1)!);
  if (marked.length === 0)
    throw new InputError('The index ends on its base date, so it has no day to audit.');
  if (date === undefined) return marked;
  const day = toDay(date);
  if (day <= days[0]! || day > days.at(-1)!)
    throw new InputError(
      `${date} is not a day of this index, which runs from ${toIso(days[1]!)} to ${toIso(days.at(-1)!)}.`,
    );
  return [marked.find(({ endDay }) => toIso(endDay).slice(0, 7) >= date.slice(0, 7))!];
}

/** Values each day again with the function that made the index. */
export function layOut<Value extends Valuation>(
  index: CurrencyIndex,
  months: readonly Month[],
  strike: (month: Month) => (day: Day) => Value,
  isMarked: (leg: Value['legs'][number]) => boolean = () => true,
): Layout<Value> {
  const start = lastAtOrBefore(index.days, months[0]!.rollDay);
  const days: DayRow<Value>[] = [{ day: index.days[start]!, level: index.levels[start]! }];
  const rolls: Layout<Value>['rolls'][number][] = [];
  const marks: Layout<Value>['marks'][number][] = [];

  for (const month of months) {
    const { holdings, endDay } = month;
    const [valueOn, rollDayRow, firstRoll] = [strike(month), days.length - 1, rolls.length];
    for (const day of index.days.slice(start + days.length, lastAtOrBefore(index.days, endDay) + 1)) {
      const [value, dayRow, firstMark] = [valueOn(day), days.length, marks.length];
      value.legs.forEach((leg, i) => {
        const monthRows: Rows = [firstRoll, firstRoll + holdings.length - 1];
        if (dayRow === rollDayRow + 1)
          rolls.push({ ...holdings[i]!, month, leg, monthRows, dayRow: rollDayRow });
        if (isMarked(leg))
          marks.push({ day, currency: holdings[i]!.currency, leg, rollRow: firstRoll + i, dayRow });
      });
      const markRows: Rows = [firstMark, marks.length - 1];
      days.push({
        day,
        level: index.levels[start + dayRow]!,
        marked: { month, value, rollDayRow, markRows },
      });
    }
  }
  return { rolls, marks, days };
}

export type MakeColumn<Row> = (
  name: string,
  label: string,
  format: Format,
  read: (row: Row) => Cell | Decimal | undefined,
  formula?: (row: Row) => Formula | null | undefined,
) => LiveColumn;

/** Makes the columns of a sheet with these rows. A row without a value gets no formula either. */
export function columnsOf<Row>(rows: readonly Row[]): MakeColumn<Row> {
  return (name, label, format, read, formula) => {
    const values = rows.map((row) => {
      const value = read(row) ?? null;
      return value !== null && typeof value === 'object' ? value.toNumber() : value;
    });
    const plain = column(name, label, format, values);
    return formula ? live(plain, (i) => (values[i] === null ? null : (formula(rows[i]!) ?? null))) : plain;
  };
}

export function weightColumns({ rolls }: Layout<Valuation>): { lead: Table; weight: Column } {
  const roll = columnsOf(rolls);
  const stated = input(roll('given_weight', 'Weight given', 'weight', ({ weight }) => weight));
  const weight = roll(
    'weight',
    'Weight used',
    'weight',
    (row) => row.weight / totalOf(row.month.holdings),
    ({ monthRows }) => f`${stated}/SUM(${span(stated, ...monthRows)})`,
  );
  const date = roll('roll_date', 'Roll (M−1)', 'date', ({ month }) => toIso(month.rollDay));
  return {
    lead: [date, roll('currency', 'Currency', 'text', ({ currency }) => currency), stated, weight],
    weight,
  };
}

export function markKeys({ marks }: Layout<Valuation>): Table {
  const mark = columnsOf(marks);
  return [
    mark('date', 'Date', 'date', ({ day }) => toIso(day)),
    mark('currency', 'Currency', 'text', ({ currency }) => currency),
  ];
}

/** Refers to a currency's row of a day, where it has one, so that a quote is typed in one place only. */
export function markFinder({
  marks,
}: Layout<Valuation>): (of: Column, day: Day, currency: string) => Formula | null {
  const rows = new Map(marks.map(({ day, currency }, row) => [`${day} ${currency}`, row]));
  return (of, day, currency) => {
    const row = rows.get(`${day} ${currency}`);
    return row === undefined ? null : at(of, row);
  };
}

/** The return since the roll, and the level. */
export function levelColumns(
  { days }: Layout<Valuation>,
  contribution: Column,
  cash?: Column,
): [Column, Column] {
  const daily = columnsOf(days);
  const gain = daily(
    'gain',
    'Currencies, since the roll',
    'weight',
    ({ marked }) => marked?.value.legs.reduce((total, leg) => total + leg.contribution.toNumber(), 0),
    ({ marked }) => {
      const [first, last] = marked!.markRows;
      return last < first ? null : f`SUM(${span(contribution, first, last)})`;
    },
  );
  const level: LiveColumn = input(
    daily(
      'level',
      'Level',
      'level',
      (row) => row.level,
      ({ marked }) => marked && f`${at(level, marked.rollDayRow)}*(1+${gain}${cash ? f`+${cash}` : []})`,
    ),
  );
  return [gain, level];
}
