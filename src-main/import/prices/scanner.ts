/** The side of JavaScript of the scanner in assembly/, which turns lines of text into a batch of columns. */
import { cleanField } from '../containers/delimited.ts';
import { BLOCK_BYTES, blocksOf } from './blocks.ts';
import { scannerBinary } from './scanner-binary.ts';

/** What to do with a column. Every cell of a reported one that is not empty is handed to the listener. */
export const ROLES = { skipped: 0, number: 1, date: 2, security: 3, reported: 4 } as const;

export interface ScannedColumn {
  readonly role: (typeof ROLES)[keyof typeof ROLES];
  /** A larger number is handed to the listener. */
  readonly most?: number | undefined;
}

/** The lines under a file's header. */
export interface Lines {
  readonly path: string;
  readonly size: number;
  /** Where the first of them starts, and its row. */
  readonly offset: number;
  readonly firstRow: number;
  readonly delimiter: string;
  readonly decode: (bytes: Buffer, row: number) => string;
}

/** A line is a position in the batch. */
export interface Listener {
  /** A number that is not plain, a date or security that is spelled in a new way, or a cell of a reported column. */
  readonly onCell: (line: number, column: number, text: () => string) => void;
  /** Lines whose cells have all been told, while their text is still at hand. Returns true to stop the scan. */
  readonly onLines: (from: number, to: number) => boolean;
  /** The batch is about to be overwritten. */
  readonly onBatch?: (lineCount: number) => void;
}

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly reportCount: { readonly value: number };
  allocate(bytes: number): number;
  setFormat(columns: number, delimiter: number, decimalMark: number): void;
  setOutputs(lineStarts: number, irregularLines: number, reports: number): void;
  setColumn(index: number, role: number, output: number, most: number): void;
  scan(start: number, end: number, firstLine: number, lineLimit: number): number;
}

/** Node's type declarations leave WebAssembly to those of the DOM. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Exports };
  Memory: new (pages: { initial: number }) => object;
};

/**
 * Enough for each security to have a run of rows in a batch, and few enough to stay in the processor's cache. A very
 * large file has more securities, so its batches grow with it.
 */
const BATCH = { cells: 1 << 19, mostCells: 1 << 22, fileBytesPerCell: 200, leastLines: 64 };
const REPORT_BYTES = 16;
/** The scanner reads up to this far past the end of its text. */
const OVERRUN_BYTES = 64;

const PAGE_BYTES = 1 << 16;
/** For the spellings, and the places of the cells in hand. */
const SPARE_BYTES = 1 << 21;

function batchLinesFor({ size }: Lines, width: number): number {
  const cells = Math.min(Math.max(BATCH.cells, size / BATCH.fileBytesPerCell), BATCH.mostCells, size);
  return Math.max(BATCH.leastLines, Math.floor(cells / width));
}

/** Enough that it seldom has to grow, since that makes V8 throw away all its compiled loops over typed arrays. */
function memoryFor(lines: Lines, width: number): object {
  const bytesPerLine = 4 + 1 + (REPORT_BYTES + 8) * width;
  const bytes =
    Math.min(BLOCK_BYTES + SPARE_BYTES, 3 * lines.size) + batchLinesFor(lines, width) * bytesPerLine;
  return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
}

let compiled: Promise<object> | undefined;

export class Scanner {
  /** The row of the batch's first line. */
  firstRow: number;
  bytesRead: number;
  readonly batchLines: number;
  private readonly lines: Lines;
  private readonly wasm: Exports;
  /** Places in the scanner's memory. A view of that memory lasts only until the scanner next runs, as it may grow. */
  private readonly at: Readonly<Record<'text' | 'lineStarts' | 'irregular' | 'reports', number>>;
  private readonly outputs: readonly number[];
  private lastCell = { bytes: new Uint8Array(0), text: '' };

  static async open(lines: Lines, columns: readonly ScannedColumn[], decimalMark = '.'): Promise<Scanner> {
    compiled ??= scannerBinary().then((binary) => new WebAssembly.Module(binary));
    const imports = { env: { memory: memoryFor(lines, columns.length) } };
    return new Scanner(
      new WebAssembly.Instance(await compiled, imports).exports,
      lines,
      columns,
      decimalMark,
    );
  }

  private constructor(wasm: Exports, lines: Lines, columns: readonly ScannedColumn[], decimalMark: string) {
    [this.wasm, this.lines, this.firstRow, this.bytesRead] = [wasm, lines, lines.firstRow, lines.offset];
    const batchLines = (this.batchLines = batchLinesFor(lines, columns.length));
    this.at = {
      text: wasm.allocate(Math.min(BLOCK_BYTES, lines.size) + OVERRUN_BYTES),
      lineStarts: wasm.allocate(4 * (batchLines + 1)),
      irregular: wasm.allocate(batchLines),
      reports: wasm.allocate(REPORT_BYTES * batchLines * columns.length),
    };
    wasm.setFormat(columns.length, lines.delimiter.charCodeAt(0), decimalMark.charCodeAt(0));
    wasm.setOutputs(this.at.lineStarts, this.at.irregular, this.at.reports);
    this.outputs = columns.map(({ role, most = Infinity }, index) => {
      const output = wasm.allocate(8 * batchLines);
      wasm.setColumn(index, role, output, most);
      return output;
    });
  }

  /** Goes through the file once. */
  scan({ onCell, onLines, onBatch }: Listener): void {
    let filled = 0;
    for (const block of blocksOf(this.lines.path, this.lines.offset)) {
      new Uint8Array(this.wasm.memory.buffer).set(block, this.at.text);
      const end = this.at.text + block.length;
      for (let start = this.at.text; start < end;) {
        const from = filled;
        filled = this.wasm.scan(start, end, from, this.batchLines);
        this.bytesRead += this.startOf(filled) - start;
        start = this.startOf(filled);
        this.tellCells(onCell);
        if (onLines(from, filled)) return this.endBatch(filled, onBatch);
        if (filled < this.batchLines) continue;
        this.endBatch(filled, onBatch);
        filled = 0;
      }
    }
    this.endBatch(filled, onBatch);
  }

  /** NaN for an empty cell. */
  numbers(column: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, this.outputs[column], this.batchLines);
  }

  /** Dates and securities are each numbered from 0, in the order in which the listener is told of them. */
  spellings(column: number): Int32Array {
    return new Int32Array(this.wasm.memory.buffer, this.outputs[column], this.batchLines);
  }

  /** 1 for a line that does not have the cells that it should. The columns hold nothing of use for it. */
  irregular(): Buffer {
    // A Buffer is searched many bytes at a time, and a plain Uint8Array one by one.
    return Buffer.from(this.wasm.memory.buffer, this.at.irregular, this.batchLines);
  }

  textOf(line: number): string {
    const [start, end] = [this.startOf(line), this.startOf(line + 1) - 1];
    const text = this.lines.decode(
      Buffer.from(this.wasm.memory.buffer, start, end - start),
      this.firstRow + line,
    );
    return text.replace(/\r+$/, '');
  }

  skip(column: number): void {
    this.wasm.setColumn(column, ROLES.skipped, 0, 0);
  }

  private startOf(line: number): number {
    return new DataView(this.wasm.memory.buffer).getUint32(this.at.lineStarts + 4 * line, true);
  }

  private endBatch(lineCount: number, onBatch: Listener['onBatch']): void {
    onBatch?.(lineCount);
    this.firstRow += lineCount;
  }

  private tellCells(onCell: Listener['onCell']): void {
    const memory = Buffer.from(this.wasm.memory.buffer);
    const reports = new Int32Array(memory.buffer, this.at.reports, 4 * this.wasm.reportCount.value);
    let at = 0;
    const text = (): string => this.cellText(memory, reports[at + 2]!, reports[at + 3]!, reports[at]!);
    for (; at < reports.length; at += 4) onCell(reports[at]!, reports[at + 1]!, text);
  }

  /** A mark such as #N/A may fill half a file, so the last cell is remembered. */
  private cellText(memory: Buffer, start: number, end: number, line: number): string {
    const { bytes, text } = this.lastCell;
    let same = 0;
    while (same < bytes.length && bytes[same] === memory[start + same]) same++;
    if (same === bytes.length && same === end - start) return text;

    const cell = memory.subarray(start, end);
    const field = this.lines.decode(cell, this.firstRow + line);
    const unquoted = field.startsWith('"') ? field.slice(1, -1).replaceAll('""', '"') : field;
    this.lastCell = { bytes: new Uint8Array(cell), text: cleanField(unquoted) };
    return this.lastCell.text;
  }
}
