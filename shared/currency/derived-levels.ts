import { decimal, figure } from '../core/format.ts';
import { type Cell, getColumn, type Table } from '../core/table.ts';
import type { Working } from '../core/working.ts';

/** A level series made from another and an exchange rate. */
export interface DerivedLevels {
  /** A row per day, with at least date, level, source_level, rate and rate_source. */
  readonly table: Table;
  readonly formula: string;
  /** The formula with its constants filled in, and {level} and {rate} left for the day's own. */
  readonly pattern: string;
  readonly baseDate: string;
  readonly warnings: readonly string[];
}

export function derivedWorkings(
  { table, formula, pattern, baseDate }: DerivedLevels,
  row: number,
): Working[] {
  const cell = (name: string): Cell => getColumn(table, name).values[row] ?? null;
  const label = (name: string): string => getColumn(table, name).label;
  const [level, rate] = [figure(Number(cell('source_level')), 10), figure(Number(cell('rate')), 9)];
  return [
    { label: 'Base date', result: baseDate },
    { label: label('rate'), formula: String(cell('rate_source')), result: rate },
    {
      label: label('level'),
      formula,
      numbers: pattern.replace('{level}', level).replace('{rate}', rate),
      result: decimal(Number(cell('level')), 6),
    },
  ];
}
