import type { ColumnSpec, TableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { HeaderScore } from '../containers/delimited.ts';
import { looseKey, type RawCell, type Sheet } from '../source.ts';

/** Title rows past this many need the header row to be named. */
export const ROWS_SEARCHED = 60;

/** A note in brackets, as in "Float cap (USD m)", does not change which column it is. */
const bare = (header: string): string => looseKey(header.replace(/[([][^)\]]*[)\]]\s*$/, ''));

const keysOfNames = new Map<string, string>();

/** The names come from the lists of the tables and the vendors, so they are few, and are asked about for every file. */
const keyOfName = (name: string): string =>
  keysOfNames.get(name) ?? keysOfNames.set(name, looseKey(name)).get(name)!;

function spellingsOf({ name, label, synonyms = [] }: ColumnSpec): string[] {
  return [name, label, ...synonyms].map(keyOfName);
}

/** The headers that match the column best: more than one only if they match equally well. */
export function matchHeader(spec: ColumnSpec, headers: readonly string[]): string[] {
  const named = headers.filter((header) => header === spec.name);
  if (named.length > 0) return named;
  const keysByForm = [headers.map(looseKey), headers.map(bare)];
  for (const spelling of spellingsOf(spec)) {
    const keys = keysByForm.find((each) => each.includes(spelling));
    if (keys) return headers.filter((_, i) => keys[i] === spelling);
  }
  return [];
}

const indexes = new WeakMap<readonly string[], Map<string, number>>();

/** Every vendor asks about the same headers, so they are indexed once. */
function indexOf(headers: readonly string[]): Map<string, number> {
  let index = indexes.get(headers);
  if (!index) {
    const entries = [looseKey, bare].flatMap((keyOf) =>
      headers.map((header, i) => [keyOf(header), i] as const),
    );
    indexes.set(headers, (index = new Map(entries.reverse())));
  }
  return index;
}

/** The position of the first of these names that is a header, or −1. Case, punctuation and a note in brackets do not count. */
export function columnOf(
  { headers }: { readonly headers: readonly string[] },
  names: readonly string[],
): number {
  const index = indexOf(headers);
  for (const name of names) {
    const found = index.get(keyOfName(name));
    if (found !== undefined) return found;
  }
  return -1;
}

export const hasColumns = (grid: { readonly headers: readonly string[] }, ...names: string[]): boolean =>
  names.every((name) => columnOf(grid, [name]) >= 0);

/** Counts the table's columns, and the headers that a mapping names, that a row holds. */
export function headerScorer({ columns }: TableSpec, named: readonly string[]): HeaderScore {
  const wanted = [...columns.map(spellingsOf), ...named.map((header) => [looseKey(header)])];
  return (row) => {
    const keys = new Set(
      row.flatMap((cell) =>
        typeof cell === 'string' && cell.length < 200 && !/^[\d,.]*$/.test(cell)
          ? [looseKey(cell), bare(cell)]
          : [],
      ),
    );
    return wanted.filter((spellings) => spellings.some((key) => keys.has(key))).length;
  };
}

export function filledCells(row: readonly RawCell[]): number {
  let filled = 0;
  for (let i = 0; i < row.length; i++) if (row[i] !== '') filled++;
  return filled;
}

/** The index of the row most like a header: by names recognised, else the first full-width row of text. */
export function findHeader({ rows }: Sheet, score: HeaderScore): { index: number; recognised: number } {
  const head = rows.slice(0, ROWS_SEARCHED);
  const widest = Math.max(...head.map(filledCells));
  const scores = head.map((row) => {
    const recognised = Math.min(score(row), String(row[0]).endsWith(':') ? 1 : Infinity);
    return filledCells(row) * 2 > widest || recognised > 1 ? recognised : -1;
  });
  const best = Math.max(...scores);
  // A title such as "Index level: Price" can look as much like a header, but has no figures under it.
  const headsFigures = (index: number): boolean =>
    rows
      .slice(index + 1, index + 5)
      .find(filledCells)
      ?.some((cell) => /\d/.test(String(cell))) ?? false;
  const isLabel = (index: number): boolean => String(head[index]![0]).endsWith(':');
  const tied = scores.flatMap((each, index) => (each === best ? [index] : []));
  const likely = best === 1 ? tied.find((index) => !isLabel(index) && headsFigures(index)) : undefined;
  return { index: likely ?? tied[0] ?? -1, recognised: best };
}

/** Gives every column a distinct header, so that a mapping can name it. */
export function nameHeaders(row: readonly RawCell[], width: number): string[] {
  const seen = new Map<string, number>();
  return Array.from({ length: width }, (_, i) => {
    const header = String(row[i] ?? '').replace(/\s+/g, ' ') || `Column ${i + 1}`;
    const times = (seen.get(header) ?? 0) + 1;
    seen.set(header, times);
    return times > 1 ? `${header} #${times}` : header;
  });
}
