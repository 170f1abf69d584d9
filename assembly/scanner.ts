/**
 * Turns lines of delimited text into columns. This is AssemblyScript, which the build compiles to WebAssembly for
 * src-main/import/prices/scanner.ts. It decides nothing: a cell that is not plain is reported, and so is a line.
 *
 * It first finds the cells of some lines, and then reads them a column at a time. So no cell waits for the one before
 * it to be read, and the processor works on several at once.
 */
import { QUOTE, splitLine } from './lines';
import { readNumber } from './numbers';
import { isSpelled, Spellings } from './spellings';

/** What to do with a column. The same numbers are in ROLES, on the side of JavaScript. */
const enum Role {
  Skipped,
  Number,
  Date,
  Security,
  Reported,
}

/** So few that their places stay in the processor's cache. */
const CELLS_AT_ONCE = 1 << 15;

@unmanaged
class Column {
  role: Role = Role.Skipped;
  /** A double for each line's number, or a whole number for its date's or security's spelling. */
  output: usize = 0;
  /** A larger number is not plain. */
  most: f64 = 0;
}

const dates = new Spellings();
const securities = new Spellings();
let columns: usize = 0;
let columnCount: i32 = 0;
let delimiter: u8 = 0;
let decimalMark: u8 = 0;
/** For the lines in hand, what splitLine writes. */
let cellStarts: usize = 0;
/** Bytes from one line's cell starts to the next's. */
let stride: usize = 0;
let linesAtOnce: i32 = 0;
/** By line: where it starts, and a byte that is 1 if it is irregular. */
let lineStarts: usize = 0;
let irregularLines: usize = 0;
/** Four whole numbers for each reported cell: its line, column, start and end. */
let reports: usize = 0;

export let reportCount: i32 = 0;

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}

export function setFormat(count: i32, delimiterByte: u8, markByte: u8): void {
  columnCount = count;
  columns = heap.alloc(usize(count) * offsetof<Column>());
  stride = usize(count + 1) << 2;
  linesAtOnce = max(16, CELLS_AT_ONCE / count);
  cellStarts = heap.alloc(usize(linesAtOnce) * stride);
  delimiter = delimiterByte;
  decimalMark = markByte;
}

export function setOutputs(starts: usize, irregular: usize, reported: usize): void {
  lineStarts = starts;
  irregularLines = irregular;
  reports = reported;
}

export function setColumn(index: i32, role: Role, output: usize, most: f64): void {
  const column = columnAt(index);
  column.role = role;
  column.output = output;
  column.most = most;
}

function columnAt(index: i32): Column {
  return changetype<Column>(columns + usize(index) * offsetof<Column>());
}

/**
 * Fills the outputs from `firstLine` on, until they or the text end, and returns the line after the last one read.
 * The text ends in a line feed, and at least 32 bytes of memory follow it.
 */
export function scan(start: usize, end: usize, firstLine: i32, lineLimit: i32): i32 {
  reportCount = 0;
  let at = start;
  let line = firstLine;
  while (at < end && line < lineLimit) {
    const from = line;
    for (let cells = cellStarts; at < end && line < min(lineLimit, from + linesAtOnce); cells += stride) {
      store<u32>(lineStarts + usize(line << 2), at);
      at = splitLine(at, delimiter, columnCount, cells, irregularLines + usize(line++));
    }
    for (let index = 0; index < columnCount; index++) readColumn(index, from, line);
  }
  store<u32>(lineStarts + usize(line << 2), at);
  return line;
}

function readColumn(index: i32, from: i32, to: i32): void {
  const role = columnAt(index).role;
  if (role == Role.Number) readNumbers(index, from, to);
  else if (role == Role.Reported) reportCells(index, from, to);
  else if (role != Role.Skipped) readKeys(index, from, to, role == Role.Date ? dates : securities);
}

function isIrregular(line: i32): bool {
  return load<bool>(irregularLines + usize(line));
}

function firstCell(index: i32): usize {
  return cellStarts + usize(index << 2);
}

function startOf(cell: usize): usize {
  return load<u32>(cell);
}

function endOf(cell: usize): usize {
  return load<u32>(cell, 4) - 1;
}

/** An empty cell is NaN. Zero is reported, since some columns allow it and some do not. */
function readNumbers(index: i32, from: i32, to: i32): void {
  const output = columnAt(index).output;
  const most = columnAt(index).most;
  for (let line = from, cell = firstCell(index); line < to; line++, cell += stride) {
    if (isIrregular(line)) continue;
    const quotes = usize(load<u8>(startOf(cell)) == QUOTE);
    const length = i32(endOf(cell) - startOf(cell) - 2 * quotes);
    const value = length == 0 ? NaN : readNumber(startOf(cell) + quotes, length, decimalMark);
    store<f64>(output + usize(line << 3), value);
    if (!(value > 0 && value <= most) && length > 0) report(line, index, cell);
  }
}

/** A spelling is reported the first time it comes. */
function readKeys(index: i32, from: i32, to: i32, spellings: Spellings): void {
  const output = columnAt(index).output;
  let last = spellings.last;
  for (let line = from, cell = firstCell(index); line < to; line++, cell += stride) {
    if (isIrregular(line)) continue;
    let spelling = last ? last.successor : null;
    if (!spelling || !inline.always(isSpelled(startOf(cell), endOf(cell), spelling))) {
      const known = spellings.count;
      spelling = spellings.lookUp(startOf(cell), endOf(cell), last);
      if (spellings.count > known) report(line, index, cell);
    }
    store<i32>(output + usize(line << 2), spelling.number);
    last = spelling;
  }
  spellings.last = last;
}

function reportCells(index: i32, from: i32, to: i32): void {
  for (let line = from, cell = firstCell(index); line < to; line++, cell += stride)
    if (!isIrregular(line) && endOf(cell) > startOf(cell)) report(line, index, cell);
}

function report(line: i32, index: i32, cell: usize): void {
  v128.store(reports + usize(reportCount++ << 4), i32x4(line, index, i32(startOf(cell)), i32(endOf(cell))));
}
