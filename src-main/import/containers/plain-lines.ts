/**
 * Lines of plain data, as a program writes them, held as one text and the places of their cells. A string for every cell
 * and a list for every line would take more memory, and keep the garbage collector busy.
 */
import { cleanAsciiField } from './delimited.ts';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTATION_MARK = 34;
const TILDE = 126;

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
const isLetter = (byte: number): boolean => (byte >= 65 && byte <= 90) || (byte >= 97 && byte <= 122);
const isPlain = (byte: number): boolean => byte >= SPACE && byte <= TILDE && byte !== QUOTATION_MARK;

/** Where so many lines end, or the length of the bytes if there are fewer. */
export function endOfLines(bytes: Buffer, lines: number): number {
  let end = 0;
  for (let line = 0; line < lines && end < bytes.length; line++)
    end = bytes.indexOf(LF, end) + 1 || bytes.length;
  return end;
}

function withoutLastLineEnds(bytes: Buffer): Buffer {
  let end = bytes.length;
  while (bytes[end - 1] === LF || bytes[end - 1] === CR) end--;
  return bytes.subarray(0, end);
}

/** A line of plain data has two cells that start with a letter or a digit, and one of them with a digit. */
function isData(bytes: Uint8Array, starts: Uint32Array, firstCell: number, width: number): boolean {
  let digits = 0;
  let letters = 0;
  for (let cell = firstCell; cell < firstCell + width; cell++) {
    const byte = bytes[starts[cell]!] ?? LF;
    if (isDigit(byte)) digits++;
    else if (isLetter(byte)) letters++;
  }
  return digits > 0 && digits + letters > 1;
}

/** Notes where the cells of one line start, and then where the next line does. False if it is not plain data. */
function splitLine(
  bytes: Uint8Array,
  delimiter: number,
  starts: Uint32Array,
  firstCell: number,
  width: number,
): boolean {
  const { length } = bytes;
  const lastCell = firstCell + width - 1;
  let cell = firstCell;
  let at = starts[cell]!;
  for (; at < length; at++) {
    const byte = bytes[at]!;
    if (byte === delimiter && cell < lastCell) starts[++cell] = at + 1;
    else if (byte === LF) break;
    else if (byte === delimiter) return false;
    else if (!isPlain(byte) && !(byte === CR && bytes[at + 1] === LF)) return false;
  }
  starts[lastCell + 1] = at + 1;
  return cell === lastCell && isData(bytes, starts, firstCell, width);
}

export class PlainLines {
  readonly count: number;
  readonly width: number;
  private readonly text: string;
  /** Of each cell in turn, and then of one more. */
  private readonly starts: Uint32Array;

  /** Null unless there are at most so many lines, all plain data of that width, in printable ASCII and with no quotes. */
  static split(all: Buffer, delimiter: string, width: number, most: number): PlainLines | null {
    const [bytes, byte] = [withoutLastLineEnds(all), delimiter.charCodeAt(0)];
    const isSeparator = byte === TAB || (isPlain(byte) && !isDigit(byte) && !isLetter(byte));
    if (delimiter.length !== 1 || !isSeparator) return null;
    let starts = new Uint32Array(width + 1);
    let count = 0;
    for (; starts[count * width]! < bytes.length; count++) {
      if (starts.length <= (count + 1) * width) starts = doubled(starts);
      if (count >= most || !splitLine(bytes, byte, starts, count * width, width)) return null;
    }
    return new PlainLines(bytes.toString('latin1'), starts, count, width);
  }

  private constructor(text: string, starts: Uint32Array, count: number, width: number) {
    [this.text, this.starts, this.count, this.width] = [text, starts, count, width];
  }

  /** A carriage return counts as padding of the line's last cell. */
  cell(line: number, column: number): string {
    const at = line * this.width + column;
    return cleanAsciiField(this.text.slice(this.starts[at], this.starts[at + 1]! - 1));
  }
}

function doubled(numbers: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}
