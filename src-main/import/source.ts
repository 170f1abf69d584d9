import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { parse } from 'node:path';
import { InputError, type Problem } from '../../shared/core/errors.ts';
import { decimal } from '../../shared/core/format.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { fileFault } from '../files.ts';

export interface SourceFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
}

export const stemOf = ({ name }: SourceFile): string => parse(name).name;

/** A text cell is trimmed, and '' if empty. Only a workbook has numbers; its dates come as ISO text. */
export type RawCell = string | number;

/** A list of cells, or anything that can be gone through like one. */
export type Cells = Pick<readonly RawCell[], 'length' | 'at'>;

export type Rows = readonly (readonly RawCell[])[];

/** Of the widest. */
export function widthOf(rows: Rows): number {
  let width = 0;
  for (let i = 0; i < rows.length; i++) width = Math.max(width, rows[i]!.length);
  return width;
}

export interface Sheet {
  readonly name: string | null;
  /** Row n of the file, as a spreadsheet would show it, is at n − 1. */
  readonly rows: Rows;
  /** Columns that a workbook shows as percentages, and therefore holds as fractions. */
  readonly percentColumns?: ReadonlySet<number>;
}

export function refuse(cause: string, place: Omit<Problem, 'cause'> = {}): never {
  throw new InputError([{ cause, ...place }]);
}

export const megabytes = (bytes: number): string => `${decimal(bytes / 1e6, 0)} MB`;

export function checkSize(rows: number, columns: number, what: 'rows' | 'figures' = 'rows'): void {
  if (rows > LIMITS[what]) refuse(`The file has more ${what} than the limit of ${decimal(LIMITS[what], 0)}.`);
  if (columns > LIMITS.columns)
    refuse(`The file has more columns than the limit of ${decimal(LIMITS.columns, 0)}.`);
}

function reading<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    refuse(`The file cannot be read: ${fileFault(error)}.`);
  }
}

export function sizeWithin(path: string, limit: number): number {
  const { size } = reading(() => statSync(path));
  return size > limit ? refuse(`The file is larger than the limit of ${megabytes(limit)}.`) : size;
}

export function readBytes(path: string): Buffer {
  sizeWithin(path, LIMITS.fileBytes);
  return reading(() => readFileSync(path));
}

export function readStart(path: string, most: number): Buffer {
  return reading(() => {
    const [file, buffer] = [openSync(path, 'r'), Buffer.alloc(most)];
    try {
      return buffer.subarray(0, readSync(file, buffer));
    } finally {
      closeSync(file);
    }
  });
}

const [ZERO, NINE] = [48, 57];

export const startsWithDigit = (text: string): boolean =>
  text.charCodeAt(0) >= ZERO && text.charCodeAt(0) <= NINE;

/** Without padding or invisible marks, and in one Unicode form, so that equal-looking text is equal. */
export function cleanText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replaceAll('\u00a0', ' ')
    .replace(/\r\n?/g, '\n')
    .normalize('NFC')
    .trim();
}

/** What is left of a name once case, accents, spaces and punctuation are gone. */
export function looseKey(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().replace(/[^a-z\d]+/g, '');
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Users' text inside a message: quoted, on one line, and not too long. */
export function quote(cell: RawCell): string {
  const text = String(cell).replace(/\p{Cc}+/gu, ' ');
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}
