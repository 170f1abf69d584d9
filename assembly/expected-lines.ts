/**
 * In a long file nearly every line holds the date and the security that are expected next, and plain numbers. Such a line
 * is read in one pass, without first being split, in two thirds of the time.
 */
import { Column, dates, Role, securities } from './columns';
import { CR, endsOr, LF, QUOTE } from './lines';
import { readShortNumber } from './numbers';
import { Spellings, startsWith } from './spellings';

/** In place of a position. */
const UNEXPECTED: usize = 0;

/**
 * Reads the lines from `first` on, and returns the first that is not as expected. `lineStarts` must hold where `first`
 * starts, and is given the start of each line after it.
 */
export function readExpectedLines(
  first: i32,
  limit: i32,
  end: usize,
  lineStarts: usize,
  columns: usize,
  columnCount: i32,
  delimiter: u8,
  mark: u8,
): i32 {
  const lastColumn = columns + usize(columnCount - 1) * offsetof<Column>();
  let line = usize(first);
  let at = usize(load<u32>(lineStarts + (line << 2)));
  let column = columns;
  while (at < end && line < usize(limit)) {
    at = inline.always(readCell(at, line, changetype<Column>(column), delimiter, mark));
    if (at == UNEXPECTED) break;
    if (column < lastColumn) {
      if (load<u8>(at++) != delimiter) break;
      column += offsetof<Column>();
    } else {
      if (load<u8>(at) == CR) at++;
      if (load<u8>(at++) != LF) break;
      store<u32>(lineStarts + (++line << 2), at);
      column = columns;
    }
  }
  return i32(line);
}

/** Returns where the cell should end. */
function readCell(start: usize, line: usize, column: Column, delimiter: u8, mark: u8): usize {
  const role = column.role;
  if (role == Role.Date || role == Role.Security)
    return inline.always(readKey(start, line, column, role == Role.Date ? dates : securities));

  const length = ctz(inline.always(endsOr(start, delimiter) | endsOr(start, QUOTE)));
  if (length > 15 || (role == Role.Reported && length > 0)) return UNEXPECTED;
  if (role == Role.Number) {
    const value = length == 0 ? NaN : inline.always(readShortNumber(start, length, mark));
    if (!(value > 0 && value <= column.most) && length > 0) return UNEXPECTED;
    store<f64>(column.output + (line << 3), value);
  }
  return start + usize(length);
}

function readKey(start: usize, line: usize, column: Column, spellings: Spellings): usize {
  const last = spellings.last;
  if (!last) return UNEXPECTED;
  const expected = last.successor!;
  if (!inline.always(startsWith(start, expected))) return UNEXPECTED;
  spellings.last = expected;
  store<i32>(column.output + (line << 2), expected.number);
  return start + expected.length;
}
