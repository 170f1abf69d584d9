/**
 * Turns lines of delimited text into columns. This is AssemblyScript, which the build compiles to WebAssembly for
 * src-main/import/prices/scanner.ts. It decides nothing: a cell that is not plain is reported, and so is a line.
 *
 * Lines that are not as expected are split into cells first, and then read a column at a time. So no cell waits for the
 * one before it to be read, and the processor works on several at once.
 */
import { Column, dates, Role, securities } from './columns';
import { readExpectedLines } from './expected-lines';
import { QUOTE, splitLine } from './lines';
import { readNumber } from './numbers';
import { isSpelled, Spellings } from './spellings';

/** So few that their places stay in the processor's cache. */
const CELLS_AT_ONCE = 1 << 15;
/** Fewer expected lines in a row than this were not worth looking for. */
const LEAST_EXPECTED = 2;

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

/** How many lines to split before looking for expected ones again. It grows for as long as there are none. */
let linesToSplit: i32 = 1;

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
  let line = firstLine;
  store<u32>(lineStarts + usize(line << 2), start);
  while (startOfLine(line) < end && line < lineLimit) {
    const from = readExpectedLines(
      line,
      lineLimit,
      end,
      lineStarts,
      columns,
      columnCount,
      delimiter,
      decimalMark,
    );
    memory.fill(irregularLines + usize(line), 0, usize(from - line));
    linesToSplit = from - line < LEAST_EXPECTED ? min(2 * linesToSplit, linesAtOnce) : 1;
    line = splitLines(from, min(lineLimit, from + linesToSplit), end);
    for (let index = 0; index < columnCount; index++) readColumn(index, from, line);
  }
  return line;
}

function startOfLine(line: i32): usize {
  return load<u32>(lineStarts + usize(line << 2));
}

/** Returns the line after the last one split. */
function splitLines(from: i32, to: i32, end: usize): i32 {
  let at = startOfLine(from);
  let line = from;
  for (let cells = cellStarts; at < end && line < to; cells += stride) {
    at = splitLine(at, delimiter, columnCount, cells, irregularLines + usize(line++));
    store<u32>(lineStarts + usize(line << 2), at);
  }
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
