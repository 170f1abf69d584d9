/** The directory of a zip, which tells its size before anything is unpacked, and its entries. */
import { crc32, inflateRawSync } from 'node:zlib';
import { quote, refuse } from '../source.ts';

export interface ZipEntry {
  readonly name: string;
  /** Unpacked, as the directory declares it. */
  readonly size: number;
  /** Where the entry's record in the directory starts. */
  readonly at: number;
}

export const isZip = (bytes: Buffer): boolean => bytes.toString('hex', 0, 4) === '504b0304';

const RECORD = {
  signature: 0x02014b50,
  flags: 8,
  method: 10,
  crc: 16,
  packedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  localHeader: 42,
  name: 46,
};
const [STORED, DEFLATED] = [0, 8];
const TOO_LARGE_FOR_FIELD = 0xffffffff;

/** Empty for a zip that has lost its end. */
export function entriesOf(zip: Buffer): ZipEntry[] {
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  const entries: ZipEntry[] = [];
  let at = end < 0 || end + 22 > zip.length ? zip.length : zip.readUInt32LE(end + 16);
  while (at + RECORD.name <= zip.length && zip.readUInt32LE(at) === RECORD.signature) {
    const size = zip.readUInt32LE(at + RECORD.size);
    const extra = at + RECORD.name + zip.readUInt16LE(at + RECORD.nameLength);
    const isZip64 = size === TOO_LARGE_FOR_FIELD && extra + 12 <= zip.length && zip.readUInt16LE(extra) === 1;
    const name = zip.toString('utf8', at + RECORD.name, extra);
    entries.push({ name, size: isZip64 ? Number(zip.readBigUInt64LE(extra + 4)) : size, at });
    at = extra + zip.readUInt16LE(at + RECORD.extraLength) + zip.readUInt16LE(at + RECORD.commentLength);
  }
  return entries;
}

export const unpackedSize = (entries: readonly ZipEntry[]): number =>
  entries.reduce((total, { size }) => total + size, 0);

/** It never unpacks more than the directory declares, so a limit on that figure holds. */
export function unpack(zip: Buffer, { name, size, at }: ZipEntry): Buffer {
  const method = zip.readUInt16LE(at + RECORD.method);
  if (zip.readUInt16LE(at + RECORD.flags) & 1) refuse('The zip is protected by a password. Unpack it first.');
  if (method !== STORED && method !== DEFLATED)
    refuse('The zip is packed in an unusual way. Unpack it first.');
  const damaged = (): never => refuse(`The zip is damaged at ${quote(name)}.`);
  let content: Buffer;
  try {
    const local = zip.readUInt32LE(at + RECORD.localHeader);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const packed = zip.subarray(start, start + zip.readUInt32LE(at + RECORD.packedSize));
    content = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    return damaged();
  }
  return content.length === size && crc32(content) === zip.readUInt32LE(at + RECORD.crc)
    ? content
    : damaged();
}
