import Papa from 'papaparse';
import { unguardText } from '../../../shared/core/delimited.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { checkSize, cleanText, type RawCell, refuse, type Sheet, widthOf } from '../source.ts';

const DELIMITERS = [',', ';', '\t', '|'];

const [SPACE, APOSTROPHE, EQUALS_SIGN] = [32, 39, 61];

/** Enough to show that a file is past the limit. */
const MOST_LINES = LIMITS.rows + 2;

/** How much a row looks like the header that is wanted. */
export type HeaderScore = (row: readonly RawCell[]) => number;

/** The delimiter under which a header is best recognised; failing that, the one that gives the most even rows. */
function detectDelimiter(text: string, headerScore: HeaderScore): string {
  const head = text.slice(0, 200_000);
  const present = DELIMITERS.filter((delimiter) => head.includes(delimiter));
  if (present.length < 2) return present[0] ?? ',';
  const trials = present.map((delimiter) => {
    const rows = Papa.parse<string[]>(head, { delimiter, newline: '\n', preview: 100 }).data;
    const rowsOfWidth = new Map<number, number>();
    for (const { length } of rows)
      if (length > 1) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
    const recognised = Math.max(0, ...rows.filter((row) => row.length > 1).map(headerScore));
    return { delimiter, recognised, evenness: Math.max(0, ...rowsOfWidth.values()) };
  });
  return trials.sort((a, b) => b.recognised - a.recognised || b.evenness - a.evenness)[0]!.delimiter;
}

/** Refuses a file of too many lines from its bytes, before they are copied into text and cells. */
export function checkLineCount(bytes: Buffer): void {
  const [quotationMark, lineFeed, carriageReturn] = [34, 10, 13];
  if (bytes.length <= LIMITS.rows) return;
  const lineEnd = bytes.includes(lineFeed) ? lineFeed : carriageReturn;
  let [lines, isQuoted] = [0, false];
  for (let at = 0; at < bytes.length && lines <= LIMITS.rows; at++) {
    if (bytes[at] === quotationMark) isQuoted = !isQuoted;
    else if (bytes[at] === lineEnd && !isQuoted) lines++;
  }
  checkSize(lines, 0);
}

export function readDelimited(
  content: string,
  chosen: string | undefined,
  headerScore: HeaderScore,
): { sheet: Sheet; delimiter: string } {
  // Excel's own hint, on a first line that Excel does not show as a row.
  const [hint = '', hinted] = /^"?sep=(.)"?[\r\n]+/i.exec(content) ?? [];
  const text = content.slice(hint.length).replace(/\r+\n?/g, '\n');
  const delimiter = chosen ?? hinted ?? detectDelimiter(text, headerScore);

  return { sheet: { name: null, rows: splitLines(text, delimiter) }, delimiter };
}

/** ="005930" is how a CSV file stops Excel from dropping the zeros. */
export function cleanField(field: string): string {
  const text = cleanText(field);
  return text[0] === '=' || text[0] === "'" ? unguardText(text.replace(/^="([^"]*)"$/, '$1')) : text;
}

const isAscii = (text: string): boolean => !/[^\t\n -~]/.test(text);

/** In a file of plain ASCII, as a program writes it, only a cell's first and last character can call for cleaning. */
export function cleanAsciiField(field: string): string {
  if (field === '') return field;
  const first = field.charCodeAt(0);
  const isPadded = first <= SPACE || field.charCodeAt(field.length - 1) <= SPACE;
  return isPadded || first === EQUALS_SIGN || first === APOSTROPHE ? cleanField(field) : field;
}

/**
 * ASCII text without a quotation mark needs no parser. A cell that is the same as the one above it shares its string, so a
 * column of dates takes little memory, and is quick to compare.
 */
function splitPlainLines(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  const find = (sought: string, from: number): number => {
    const at = text.indexOf(sought, from);
    return at < 0 ? text.length : at;
  };
  let cells: string[] = [];
  let nextDelimiter = find(delimiter, 0);
  for (let start = 0; start <= text.length && rows.length < MOST_LINES;) {
    const lineEnd = find('\n', start);
    let column = 0;
    for (cells = cells.slice(); start <= lineEnd; column++) {
      const end = Math.min(nextDelimiter, lineEnd);
      const cell = cleanAsciiField(text.slice(start, end));
      if (cell !== cells[column]) cells[column] = cell;
      start = end + 1;
      if (end < lineEnd) nextDelimiter = find(delimiter, start);
    }
    if (column < cells.length) cells.length = column;
    rows.push(cells);
  }
  return rows;
}

function parseLines(text: string, delimiter: string, firstRow: number): string[][] {
  // A quote opens a field only as its first character, so typed padding before one has to go.
  const padding = new RegExp(
    `("(?:[^"]|"")*")|(?<=^|\\u{${delimiter.codePointAt(0)!.toString(16)}}) +(?=")`,
    'gmu',
  );
  const tidy = text.includes(`${delimiter} "`) ? text.replace(padding, '$1') : text;

  const { data, errors } = Papa.parse<string[]>(tidy, { delimiter, newline: '\n', preview: MOST_LINES });
  const [error] = errors;
  if (error) {
    refuse('A quotation mark opens a cell and is not closed properly, so the rows after it run together.', {
      row: (error.row ?? 0) + firstRow,
    });
  }
  const clean = isAscii(text) ? cleanAsciiField : cleanField;
  for (const row of data) for (let i = 0; i < row.length; i++) row[i] = clean(row[i]!);
  return data;
}

export function splitLines(text: string, delimiter: string, firstRow = 1): string[][] {
  const isPlain = DELIMITERS.includes(delimiter) && !text.includes('"') && isAscii(text);
  const rows = isPlain ? splitPlainLines(text, delimiter) : parseLines(text, delimiter, firstRow);
  if (rows.at(-1)?.join('') === '') rows.pop();
  checkSize(rows.length, widthOf(rows));
  return rows;
}
