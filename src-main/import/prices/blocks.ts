import { closeSync, openSync, readSync } from 'node:fs';

export const BLOCK_BYTES = 1 << 20;

const LF = 10;
const HEAD = { bytes: 1 << 18, lines: 10 };

/** The file in blocks of whole lines, each overwritten by the next. It stops short at a line longer than a block. */
export function* blocksOf(path: string, offset = 0): Generator<Buffer> {
  const file = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  try {
    for (let position = offset, filled = 0, read = 1; read > 0; position += read) {
      filled += read = readSync(file, buffer, filled, BLOCK_BYTES - filled, position);
      if (read === 0 && filled > 0) buffer[filled++] = LF;
      const end = filled > 0 ? buffer.lastIndexOf(LF, filled - 1) + 1 : 0;
      if (end === 0 && filled === BLOCK_BYTES) return;
      if (end > 0) yield buffer.subarray(0, end);
      filled = buffer.copy(buffer, 0, end, filled);
    }
  } finally {
    closeSync(file);
  }
}

/** The first lines: enough for a header and some rows, however wide they are. */
export function headOf(path: string): Buffer {
  const parts: Buffer[] = [];
  let [bytes, lines] = [0, 0];
  const isEnough = (): boolean => bytes >= HEAD.bytes && lines >= HEAD.lines;
  for (const block of blocksOf(path)) {
    let end = 0;
    for (; end < block.length && !isEnough(); lines++) {
      const next = block.indexOf(LF, end) + 1;
      bytes += next - end;
      end = next;
    }
    parts.push(Buffer.from(block.subarray(0, end)));
    if (isEnough()) break;
  }
  return Buffer.concat(parts);
}
