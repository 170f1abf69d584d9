/** Finding the saved mapping that a file is for, by its header. */
import { createHash } from 'node:crypto';
import type { SavedMapping } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { decode } from './containers/decode.ts';
import { isDelimited, openContainer } from './containers/open.ts';
import { emptyLog } from './log.ts';
import { looseKey, type RawCell, readBytes, readStart, sizeWithin, type SourceFile } from './source.ts';

const ROWS_SEARCHED = 200;

/** Without case or separators, so that it is the same for a line of text and for its cells. */
export const signatureOf = (header: readonly RawCell[]): string =>
  createHash('sha256')
    .update(looseKey(header.join('')))
    .digest('hex');

async function firstRows(path: string, encoding: string | undefined): Promise<(readonly RawCell[])[]> {
  const isLarge = sizeWithin(path, LIMITS.priceFileBytes) > 1e6;
  const start = readStart(path, 1e6);
  if (!isDelimited(start)) {
    const { sheets } = await openContainer(readBytes(path), { encoding }, () => 0, emptyLog());
    return sheets.flatMap(({ rows }) => rows.slice(0, ROWS_SEARCHED));
  }
  // Cut at a line's end, since half a character would spoil the detection of UTF-8.
  const { text } = await decode(isLarge ? start.subarray(0, start.lastIndexOf(10)) : start, encoding);
  return text.split(/[\r\n]+/, ROWS_SEARCHED).map((line) => [line]);
}

/** The first of the mappings that was saved for a header which this file has. */
export async function recognise(
  { path }: SourceFile,
  saved: readonly SavedMapping[],
): Promise<SavedMapping | null> {
  const seen = new Map<string | undefined, Set<string>>();
  for (const each of saved) {
    const { encoding } = each.mapping;
    if (!seen.has(encoding)) {
      // What is wrong with a file that cannot be read is for the import to say.
      const rows = await firstRows(path, encoding).catch((error: unknown) => {
        if (error instanceof InputError) return [];
        throw error;
      });
      seen.set(encoding, new Set(rows.map(signatureOf)));
    }
    if (seen.get(encoding)!.has(each.signature)) return each;
  }
  return null;
}
