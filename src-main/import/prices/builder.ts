import { type Day, toIso } from '../../../shared/calendar/day.ts';
import { compareText } from '../../../shared/math/compare.ts';
import { PRICE_EXTRAS, type Prices, type PriceSeries } from '../../../shared/tables/prices.ts';
import type { Log } from '../grid.ts';
import { quote } from '../source.ts';

export const NUMBER_COLUMNS = ['price', ...PRICE_EXTRAS] as const;

const CHUNK = 1 << 16;
const MOST_PROBLEMS = 1000;

interface Chunk {
  /** Three numbers a row: its security, its date and its row in the file. */
  readonly keys: Int32Array;
  /** By column; a chunk has only those that it has a value in. */
  readonly numbers: (Float64Array | undefined)[];
}

/** Collects rows in the order of the file, and deals them out into series at the end. */
export class PriceBuilder {
  private readonly chunks: Chunk[] = [];
  private length = 0;

  get rowCount(): number {
    return this.length;
  }

  /** The security and the date are positions in the lists given to finish. NaN is a missing number. */
  add(security: number, date: number, row: number, numbers: Float64Array): void {
    const at = this.length++ % CHUNK;
    if (at === 0)
      this.chunks.push({ keys: new Int32Array(3 * CHUNK), numbers: NUMBER_COLUMNS.map(() => undefined) });
    const chunk = this.chunks[this.chunks.length - 1]!;
    chunk.keys[3 * at] = security;
    chunk.keys[3 * at + 1] = date;
    chunk.keys[3 * at + 2] = row;
    for (let column = 0; column < numbers.length; column++) {
      if (numbers[column]! >= 0)
        (chunk.numbers[column] ??= new Float64Array(CHUNK).fill(NaN))[at] = numbers[column]!;
    }
  }

  /** Two entries of the ids may be the same security, spelled in two ways. */
  finish(
    ids: readonly string[],
    dayOf: readonly Day[],
    headerOf: (name: string) => string | undefined,
    log: Log,
  ): Prices {
    const distinct = [...new Set(ids)].sort(compareText);
    const positions = new Map(distinct.map((id, position) => [id, position]));
    const seriesOf = Int32Array.from(ids, (id) => positions.get(id)!);
    const lengthOf = (chunk: number): number => Math.min(CHUNK, this.length - chunk * CHUNK);

    const starts = new Int32Array(distinct.length + 1);
    const lastDays = new Int32Array(distinct.length).fill(-(2 ** 31));
    let isSorted = true;
    for (const [chunk, { keys }] of this.chunks.entries()) {
      for (let at = 0, end = lengthOf(chunk); at < end; at++) {
        const series = seriesOf[keys[3 * at]!]!;
        const day = dayOf[keys[3 * at + 1]!]!;
        starts[series + 1]!++;
        if (day <= lastDays[series]!) isSorted = false;
        lastDays[series] = day;
      }
    }
    for (let i = 1; i < starts.length; i++) starts[i]! += starts[i - 1]!;

    const next = starts.slice();
    const [days, rows, places] = [
      new Int32Array(this.length),
      // Only a message about a repeated day needs the rows.
      isSorted ? null : new Int32Array(this.length),
      new Int32Array(CHUNK),
    ];
    const columns = NUMBER_COLUMNS.map((_, column) =>
      column === 0 || this.chunks.some(({ numbers }) => numbers[column])
        ? new Float64Array(this.length)
        : undefined,
    );
    this.chunks.splice(0).forEach(({ keys, numbers }, chunk) => {
      const end = lengthOf(chunk);
      for (let at = 0; at < end; at++) {
        const place = (places[at] = next[seriesOf[keys[3 * at]!]!]!++);
        days[place] = dayOf[keys[3 * at + 1]!]!;
        if (rows) rows[place] = keys[3 * at + 2]!;
      }
      columns.forEach((target, column) => {
        const source = numbers[column];
        if (target) for (let at = 0; at < end; at++) target[places[at]!] = source ? source[at]! : NaN;
      });
    });

    return distinct.flatMap((id, i) => {
      const [start, end] = [starts[i]!, starts[i + 1]!];
      if (start === end) return [];
      const numbers = NUMBER_COLUMNS.flatMap((name, column) => {
        const values = columns[column]?.subarray(start, end);
        return values && (column === 0 || values.some((value) => value >= 0))
          ? [[name, values] as const]
          : [];
      });
      const series = { id, days: days.subarray(start, end), ...Object.fromEntries(numbers) } as PriceSeries;
      return [rows ? inOrder(series, rows.subarray(start, end), headerOf, log) : series];
    });
  }
}

/** Sorted by day, without the rows that repeat another. Two that disagree are an error. */
function inOrder(
  series: PriceSeries,
  rows: Int32Array,
  headerOf: (name: string) => string | undefined,
  log: Log,
): PriceSeries {
  const { id, days } = series;
  let sorted = 1;
  while (sorted < days.length && days[sorted - 1]! < days[sorted]!) sorted++;
  if (sorted === days.length) return series;

  const present = NUMBER_COLUMNS.filter((name) => series[name]);
  const kept: number[] = [];
  for (const at of [...days.keys()].sort((a, b) => days[a]! - days[b]! || rows[a]! - rows[b]!)) {
    const first = kept.at(-1);
    if (first === undefined || days[first] !== days[at]) {
      kept.push(at);
      continue;
    }
    const differing = present.find((name) => !Object.is(series[name]![at], series[name]![first]));
    const list = differing ? log.errors : log.leftOut;
    if (list.length >= MOST_PROBLEMS) continue;
    const cause = `Duplicate date and security_id: ${quote(`${toIso(days[at]!)}, ${id}`)} is also in row ${rows[first]!}, with a different ${differing ?? ''}.`;
    list.push(
      differing
        ? { row: rows[at]!, column: headerOf(differing), cause }
        : { row: rows[at]!, cause: `The same as row ${rows[first]!}.` },
    );
  }
  const numbers = present.map((name) => [name, Float64Array.from(kept, (at) => series[name]![at]!)] as const);
  return {
    id,
    days: Int32Array.from(kept, (at) => days[at]!),
    ...Object.fromEntries(numbers),
  } as PriceSeries;
}
