/** Cell addresses as Excel writes them. Columns count from 0, and rows from 1, as the sheet shows them. */

export const letterOf = (column: number): string =>
  (column < 26 ? '' : letterOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export interface Area {
  readonly firstColumn: number;
  readonly lastColumn: number;
  readonly firstRow: number;
  readonly lastRow: number;
}

/** As in A1:C9. */
export const addressOf = ({ firstColumn, lastColumn, firstRow, lastRow }: Area): string =>
  `${letterOf(firstColumn)}${firstRow}:${letterOf(lastColumn)}${lastRow}`;

/** As in 'Result'!$A$1:$C$9. */
export const referenceTo = (sheet: string, area: Area): string =>
  `'${sheet}'!${addressOf(area).replace(/[A-Z]+|\d+/g, (part) => `$${part}`)}`;

const LONGEST_NAME = 31;

/** Gives each title a name that Excel allows: at most 31 characters, without these, and unlike any name before it. */
export function sheetNamer(): (title: string) => string {
  // Excel keeps this name for a sheet of its own.
  const taken = new Set(['history']);
  return (title) => {
    const cleaned = title.replace(/[\\/?*[\]:'\p{Cc}\ufffe\uffff]|_(?=x[\da-f]{4})/giu, ' ').trim();
    const cut = (length: number): string => cleaned.slice(0, length).toWellFormed().trim() || 'Sheet';
    let name = cut(LONGEST_NAME);
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${cut(LONGEST_NAME - 4)} ${n}`;
    taken.add(name.toLowerCase());
    return name;
  };
}
