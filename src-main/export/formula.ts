/** Spreadsheet formulas that name columns, not addresses. The writer supplies those once the sheets are laid out. */
import type { Column } from '../../shared/core/table.ts';

/** The cell in the formula's own row, or with `rows` the cells from one row of the table to another. */
export interface Reference {
  readonly column: Column;
  readonly rows?: readonly [first: number, last: number];
}

export type Formula = readonly (string | Reference)[];

/** A column stands for its cell in the formula's own row. A string is text, never part of the syntax. */
export type Operand = Formula | Column | string | number;

/** Its values are what the engine found, and become the formulas' cached results. */
export interface LiveColumn extends Column {
  /** Null leaves that row a constant. */
  readonly formula?: (row: number) => Formula | null;
  /** Formulas read its constants, so a reader may change them. */
  readonly isInput?: boolean;
}

function partsOf(operand: Operand): Formula {
  if (typeof operand === 'string') return [`"${operand.replaceAll('"', '""')}"`];
  if (typeof operand === 'number') return [String(operand).toUpperCase()];
  return 'name' in operand ? [{ column: operand }] : operand;
}

export function f(syntax: TemplateStringsArray, ...operands: readonly Operand[]): Formula {
  return syntax.flatMap((text, i) => (i < operands.length ? [text, ...partsOf(operands[i]!)] : [text]));
}

export const joined = (separator: '+' | ',', operands: readonly Operand[]): Formula =>
  operands.flatMap((operand, i) => [...(i > 0 ? [separator] : []), ...partsOf(operand)]);

export const span = (column: Column, first: number, last: number): Formula => [
  { column, rows: [first, last] },
];

export const at = (column: Column, row: number): Formula => span(column, row, row);

export const all = (column: Column): Formula => span(column, 0, column.values.length - 1);

/** A missing value is empty text, which sums and counts pass over. */
export const given = (value: Operand, then: Operand): Formula => f`IF(ISNUMBER(${value}),${then},"")`;

export function live(
  { name, label, format, values }: Column,
  formula: Formula | ((row: number) => Formula | null),
): LiveColumn {
  return { name, label, format, values, formula: typeof formula === 'function' ? formula : () => formula };
}

export const input = (column: LiveColumn): LiveColumn => ({ ...column, isInput: true });

/** A column of another sheet, shown again. A bare reference would turn an empty cell into 0. */
export const echo = (source: Column): LiveColumn => live(source, f`IF(${source}="","",${source})`);

export interface Place {
  readonly sheet: string;
  readonly letter: string;
  /** The sheet's row that holds the table's first. */
  readonly firstRow: number;
}

/** The formula as it is written in that row of the table on that sheet. */
export function spell(formula: Formula, places: ReadonlyMap<Column, Place>, on: string, row: number): string {
  const address = ({ column, rows }: Reference): string => {
    const place = places.get(column);
    if (!place) throw new Error(`A formula reads ${column.name}, which is on no sheet`);
    const { sheet, letter, firstRow } = place;
    const cells = rows
      ? [...new Set(rows)].map((each) => `$${letter}$${firstRow + each}`).join(':')
      : `${letter}${firstRow + row}`;
    return sheet === on ? cells : `'${sheet}'!${cells}`;
  };
  return formula.map((part) => (typeof part === 'string' ? part : address(part))).join('');
}
