/** Finding the cells of a line, many bytes at a time. */

export const LF: u8 = 10;
export const CR: u8 = 13;
const SPACE: u8 = 32;
export const QUOTE: u8 = 34;

/** In place of a position. */
const IRREGULAR: usize = 0;

function equalTo(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

/** A bit for each of 16 bytes that ends a line or is the given byte. */
export function endsOr(at: usize, byte: u8): i32 {
  const bytes = v128.load(at);
  return i8x16.bitmask(v128.or(equalTo(bytes, byte), v128.or(equalTo(bytes, CR), equalTo(bytes, LF))));
}

function find(start: usize, byte: u8): usize {
  let at = start;
  while (endsOr(at, byte) == 0) at += 16;
  return at + usize(ctz(endsOr(at, byte)));
}

/**
 * Writes where each of the line's cells starts, and then where one more would. Sets the byte at `irregular` to 1 if the
 * line is anything but `count` well-formed cells, and otherwise to 0. Returns where the next line starts.
 */
export function splitLine(start: usize, delimiter: u8, count: i32, cells: usize, irregular: usize): usize {
  const lastCell = cells + usize((count - 1) << 2);
  store<u32>(cells, start);
  let end = splitPlainCells(start, delimiter, cells, lastCell);
  if (end == IRREGULAR) end = splitQuotedCells(start, delimiter, cells, lastCell);
  store<u32>(lastCell, end + 1, 4);

  let at = end == IRREGULAR ? start : end;
  while (load<u8>(at) == CR) at++;
  store<bool>(irregular, end == IRREGULAR || load<u8>(at) != LF);
  while (load<u8>(at) != LF) at++;
  return at + 1;
}

/** Returns where the last cell ends. It gives up at a quotation mark. */
function splitPlainCells(start: usize, delimiter: u8, cells: usize, lastCell: usize): usize {
  let cell = cells;
  let at = start - 32;
  let stops = 0;
  while (stops == 0) {
    at += 32;
    stops = inline.always(endsOr(at, QUOTE) | (endsOr(at + 16, QUOTE) << 16));
    const low = i8x16.bitmask(equalTo(v128.load(at), delimiter));
    const high = i8x16.bitmask(equalTo(v128.load(at, 16), delimiter));
    const beforeStop = (stops - 1) & ~stops;
    for (let delimiters = (low | (high << 16)) & beforeStop; delimiters != 0; delimiters &= delimiters - 1) {
      if (cell == lastCell) return IRREGULAR;
      store<u32>((cell += 4), at + usize(ctz(delimiters)) + 1);
    }
  }
  const end = at + usize(ctz(stops));
  return cell == lastCell && load<u8>(end) != QUOTE ? end : IRREGULAR;
}

function splitQuotedCells(start: usize, delimiter: u8, cells: usize, lastCell: usize): usize {
  let end = endOfCell(start, delimiter);
  for (let cell = cells + 4; cell <= lastCell; cell += 4) {
    if (end == IRREGULAR || load<u8>(end) != delimiter) return IRREGULAR;
    store<u32>(cell, end + 1);
    end = endOfCell(end + 1, delimiter);
  }
  return end;
}

/** After its closing quotation mark, if it has one. A cell whose quotation marks follow padding is irregular. */
function endOfCell(start: usize, delimiter: u8): usize {
  let at = start;
  if (load<u8>(at) != QUOTE) {
    while (load<u8>(at) == SPACE) at++;
    return load<u8>(at) == QUOTE ? IRREGULAR : find(start, delimiter);
  }
  // A quotation mark inside the cell is doubled, which reads as the cell closing and opening again.
  while (load<u8>(at) == QUOTE) {
    at = find(at + 1, QUOTE);
    if (load<u8>(at++) != QUOTE) return IRREGULAR;
  }
  return at;
}
