import { type Cell, rowCount, type Table } from './table.ts';

/** A dash for "no ticker", alone or with a suffix such as "-.IN", cannot be parsed as a formula. */
const NO_FORMULA = /^-+(\.[a-z][\w.]*)?$/i;

/**
 * A spreadsheet runs text that starts like a formula; a leading apostrophe keeps it text. Text that
 * already has such an apostrophe gets another, so that unguardText restores every text exactly.
 */
export function guardText(text: string): string {
  return /^'*[=+\-@\t\r]/.test(text) && !NO_FORMULA.test(text) ? `'${text}` : text;
}

export const unguardText = (text: string): string => (/^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text);

export interface DelimitedOptions {
  readonly delimiter?: string;
  readonly header?: 'name' | 'label';
}

/** Numbers are written in full: each reads back as the same double. */
export function toDelimited(
  table: Table,
  { delimiter = ',', header = 'name' }: DelimitedOptions = {},
): string {
  const field = (cell: Cell): string => {
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = guardText(cell);
    // Excel splits on semicolons in much of the world, so those are quoted whatever the delimiter.
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = [table.map((column) => field(column[header])).join(delimiter)];
  for (let row = 0; row < rowCount(table); row++) {
    lines.push(table.map(({ values }) => field(values[row] ?? null)).join(delimiter));
  }
  return `${lines.join('\n')}\n`;
}
