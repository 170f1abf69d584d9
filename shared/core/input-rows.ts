import { type Day, toDay } from './calendar/day.ts';
import { InputError } from './errors.ts';
import { range } from './math/groups.ts';
import { type Cell, rowCount, type Table } from './table.ts';

/** One row of an input table, read by column name. A column that the table lacks is missing throughout. */
export interface InputRow {
  readonly index: number;
  number(name: string): number | null;
  text(name: string): string | null;
  day(name: string): Day | null;
  /** Refuses the input, in a message that will name this row's file and place. */
  refuse(column: string, cause: string): never;
}

export function refuseAt(role: string, index: number, column: string, cause: string): never {
  throw new InputError([{ cause, column, at: { role, index } }]);
}

interface Source {
  readonly role: string;
  readonly columns: ReadonlyMap<string, readonly Cell[]>;
}

class Row implements InputRow {
  readonly index: number;
  private readonly source: Source;

  constructor(source: Source, index: number) {
    this.source = source;
    this.index = index;
  }
  number(name: string): number | null {
    return this.cell(name) as number | null;
  }
  text(name: string): string | null {
    return this.cell(name) as string | null;
  }
  day(name: string): Day | null {
    const date = this.text(name);
    return date === null ? null : toDay(date);
  }
  refuse(column: string, cause: string): never {
    refuseAt(this.source.role, this.index, column, cause);
  }
  private cell(name: string): Cell {
    return this.source.columns.get(name)?.[this.index] ?? null;
  }
}

export function inputRows(role: string, table: Table | undefined): InputRow[] {
  const source = { role, columns: new Map(table?.map(({ name, values }) => [name, values])) };
  return range(rowCount(table ?? [])).map((index) => new Row(source, index));
}
