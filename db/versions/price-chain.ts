/** Prices read through a chain of changes, from the newest back to the version that is stored whole. */
import type { PriceSeries } from '../../shared/market/prices.ts';
import { damaged } from '../blobs.ts';
import { fromBits, unpackChange, type Unpacked } from './price-changes.ts';
import { columnsOf, freeSeries } from './series-blobs.ts';

/** Going through every change for one series at a time would miss the processor's cache at each step. */
export const SERIES_AT_ONCE = 64;

/** Gives the memory for a series of so many bytes. */
export type Allocate = (bytes: number) => ArrayBuffer;

/** The first rows of a series, and where they are in an earlier version. It shrinks as it is followed back. */
export class Stretch {
  /** The series' place among those of that version. */
  position: number;
  /** Where the rows start in that version's series. */
  start = 0;
  length: number;

  constructor(position: number, length: number) {
    this.position = position;
    this.length = length;
  }

  /** Moves to the base of that version's change, without the rows that the change added. */
  follow({ kept, skipped, moved }: Unpacked): void {
    if (this.length === 0) return;
    const { position } = this;
    this.length = Math.max(0, Math.min(this.length, kept[position]! - this.start));
    this.start += skipped[position]!;
    this.position += moved[position]!;
  }
}

/** A series that is filled from its end, as the changes are read from the newest back to the version stored whole. */
class UnfinishedSeries {
  readonly series: PriceSeries;
  private readonly figures: readonly Float64Array[];
  /** The rows still to fill. */
  private readonly missing: Stretch;

  constructor(id: string, position: number, { kept, added, columns }: Unpacked, allocate: Allocate) {
    const rows = kept[position]! + added[position]!;
    const names = fromBits(columns[position]!);
    const memory = allocate((8 * names.length + 4) * rows);
    this.missing = new Stretch(position, rows);
    this.figures = names.map((_, column) => new Float64Array(memory, 8 * column * rows, rows));
    const named = names.map((name, column) => [name, this.figures[column]] as const);
    const days = new Int32Array(memory, 8 * names.length * rows, rows);
    this.series = { id, days, ...Object.fromEntries(named) } as PriceSeries;
  }

  fillFromChange(change: Unpacked): void {
    const { missing, figures } = this;
    const { position, start, length } = missing;
    missing.follow(change);
    for (let row = missing.length; row < length; row++) {
      const at = start + row - change.kept[position]!;
      this.series.days[row] = change.days[change.daysAt[position]! + at]!;
      for (let column = 0; column < figures.length; column++)
        figures[column]![row] =
          change.figures[change.figuresAt[position]! + column * change.added[position]! + at]!;
    }
  }

  fillFromWhole(read: (id: string) => PriceSeries): void {
    const { series } = this;
    const { start, length } = this.missing;
    if (length === 0) return;
    const whole = read(series.id);
    if (whole.days.length < start + length || columnsOf(whole).join() !== columnsOf(series).join())
      throw damaged();
    for (const name of ['days', ...columnsOf(series)] as const)
      series[name]!.set(whole[name]!.subarray(start, start + length));
    freeSeries(whole);
  }
}

/** The wanted series, by their positions in the version. Its changes come newest first. */
export function* applyPriceChanges(
  wanted: readonly { id: string; position: number }[],
  contents: readonly Buffer[],
  readWhole: (id: string) => PriceSeries,
  allocate: Allocate,
): Generator<PriceSeries> {
  const changes = contents.map(unpackChange);
  const [newest] = changes;
  if (!newest) for (const { id } of wanted) yield readWhole(id);
  for (let start = 0; newest && start < wanted.length; start += SERIES_AT_ONCE) {
    const unfinished = wanted
      .slice(start, start + SERIES_AT_ONCE)
      .map(({ id, position }) => new UnfinishedSeries(id, position, newest, allocate));
    for (const change of changes) fillAll(unfinished, change);
    for (const each of unfinished) {
      each.fillFromWhole(readWhole);
      yield each.series;
    }
  }
}

function fillAll(unfinished: readonly UnfinishedSeries[], change: Unpacked): void {
  for (let i = 0; i < unfinished.length; i++) unfinished[i]!.fillFromChange(change);
}
