/** A zip stands for the tables in it, as a folder does, and a gzip file for its one. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { decimal } from '../../../shared/core/format.ts';
import { compareText } from '../../../shared/core/math/compare.ts';
import { isTableName } from '../../../shared/schema/tables/file-names.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { inFile } from '../log.ts';
import { megabytes, readBytes, readStart, refuse, type SourceFile } from '../source.ts';
import { entriesOf, isZip, unpack, unpackedSize, type ZipEntry } from './zip.ts';

const MOST_UNPACKED_BYTES = LIMITS.unpackedWorkbookBytes;

export interface Member {
  readonly name: string;
  readonly read: () => Buffer;
}

const isGzip = (bytes: Buffer): boolean => bytes.toString('hex', 0, 3) === '1f8b08';

/** An Office or OpenDocument file is a zip too, and has a part that says what it is. */
const isDocument = (entries: readonly ZipEntry[]): boolean =>
  entries.length === 0 || entries.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype');

const refuseSize = (): never =>
  refuse(`The archive unpacks to more than the limit of ${megabytes(MOST_UNPACKED_BYTES)}. Unpack it first.`);

function gunzip(bytes: Buffer): Buffer {
  try {
    // Its last four bytes declare its size.
    const isTooLarge = bytes.readUInt32LE(bytes.length - 4) > MOST_UNPACKED_BYTES;
    if (!isTooLarge) return gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED_BYTES });
  } catch (error) {
    if (!(error instanceof RangeError)) refuse('The gzip file is damaged.');
  }
  return refuseSize();
}

function zipMembers(bytes: Buffer, archive: string): Member[] | null {
  const entries = entriesOf(bytes);
  if (isDocument(entries)) return null;
  const tables = entries.filter(({ name }) => isTableName(name.split(/[/\\]/).at(-1)!));
  if (tables.length === 0) refuse('This is a zip with no CSV, Excel or Parquet file in it.');
  if (tables.length > LIMITS.files)
    refuse(`The zip has more files than the limit of ${decimal(LIMITS.files, 0)}.`);
  if (unpackedSize(tables) > MOST_UNPACKED_BYTES) refuseSize();
  return tables
    .sort((a, b) => compareText(a.name, b.name))
    .map((entry) => ({
      name: `${archive}/${entry.name.replaceAll('\\', '/')}`,
      read: () => unpack(bytes, entry),
    }));
}

/** The tables in an archive, in order of name. Null for a file that is no archive. */
export function membersOf(file: SourceFile): Member[] | null {
  const members = inFile(file, () => {
    const start = readStart(file.path, 4);
    if (isGzip(start))
      return [{ name: file.name.replace(/\.gz$/i, ''), read: () => gunzip(readBytes(file.path)) }];
    return isZip(start) ? zipMembers(readBytes(file.path), file.name) : null;
  });
  return members && members.map(({ name, read }) => ({ name, read: () => inFile(file, read) }));
}

/** Runs the work on the files, each archive replaced by its tables. A member's name is never used as a path. */
export async function withUnpacked<Result>(
  files: readonly SourceFile[],
  work: (files: readonly SourceFile[]) => Promise<Result>,
): Promise<Result> {
  const contents = files.map(membersOf);
  if (contents.every((members) => members === null)) return work(files);
  const folder = mkdtempSync(join(tmpdir(), 'index-workbench-'));
  const write = ({ name, read }: Member, path: string): SourceFile => {
    writeFileSync(path, read());
    return { name, path };
  };
  try {
    return await work(
      files.flatMap(
        (file, i) => contents[i]?.map((member, j) => write(member, join(folder, `${i}-${j}`))) ?? file,
      ),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
