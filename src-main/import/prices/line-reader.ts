/** Takes the good rows from the scanner's batches to the builder. The general rules judge every cell that is not plain. */
import type { GridRow } from '../grid/grid.ts';
import type { RawCell } from '../source.ts';
import type { Binding } from '../table/bindings.ts';
import { type Conventions, readCell, Rejection } from '../values/cell.ts';
import { isDate } from '../values/dates.ts';
import type { PriceBuilder } from './builder.ts';
import { pickFilled } from './picks.ts';
import type { Observation, Plan } from './plan.ts';
import { bindingsByColumn } from './scanned-columns.ts';
import type { Scanner } from './scanner.ts';
import type { Batch } from './series-builder.ts';

/** A date as the file spells it, and where it first does. */
export interface DateSpelling {
  readonly cell: RawCell;
  readonly row: number;
  readonly header: string;
  readonly isDate: boolean;
}

export interface IrregularLine {
  readonly row: number;
  readonly text: string;
}

const NO_ROW: GridRow = { number: 0, cells: [] };

const hasFigure = ({ figures }: Pick<Batch, 'figures'>, line: number): boolean =>
  figures.some((values) => values && values[line]! >= 0);

export class LineReader {
  readonly builder: PriceBuilder;
  /** In the order of the scanner's numbers. */
  readonly dates: DateSpelling[] = [];
  readonly irregular: IrregularLine[] = [];
  lastGoodRow = 0;
  /** In the order of the scanner's numbers, with null for a cell that is no identifier. */
  private readonly ids: (string | null)[] = [];
  private hasBadKey = false;
  private lastFigure: { cell: string; spec: unknown; value: number | undefined } | undefined;
  private readonly scanner: Scanner;
  private readonly observations: readonly Observation[];
  private readonly bindings: ReadonlyMap<number, Binding>;
  private readonly conventions: Conventions;
  private readonly scratch: Readonly<Record<'all' | 'good' | 'links' | 'zeros', Int32Array>>;

  constructor(scanner: Scanner, plan: Plan, conventions: Conventions, builder: PriceBuilder) {
    this.builder = builder;
    [this.scanner, this.observations, this.conventions] = [scanner, plan.observations, conventions];
    this.bindings = bindingsByColumn(plan);
    const lines = (): Int32Array => new Int32Array(scanner.batchLines);
    this.scratch = { all: lines().map((_, line) => line), good: lines(), links: lines(), zeros: lines() };
    const { date } = plan.observations[0]!;
    if (date.index < 0) this.readDate(date, '', scanner.firstRow);
  }

  readCell(line: number, column: number, cell: string): void {
    const binding = this.bindings.get(column);
    if (binding?.spec.type === 'date') return this.readDate(binding, cell, this.scanner.firstRow + line);
    if (binding?.spec.type === 'text') return this.readId(binding, cell);
    const value = binding && this.figureOf(binding, cell);
    if (value === undefined) this.scanner.irregular()[line] = 1;
    else this.scanner.numbers(column)[line] = value;
  }

  /** Keeps the text of each of these lines that is not a good row. */
  setAsideIrregular(from: number, to: number): void {
    const { scanner } = this;
    const irregular = scanner.irregular().subarray(0, to);
    if (this.hasBadKey) this.markBadKeys(irregular, from, to);
    for (let line = irregular.indexOf(1, from); line >= 0; line = irregular.indexOf(1, line + 1))
      this.irregular.push({ row: scanner.firstRow + line, text: scanner.textOf(line) });
  }

  addBatch(lineCount: number, notesRows: boolean): void {
    const good = this.goodLines(lineCount);
    if (good.length > 0) this.lastGoodRow = this.scanner.firstRow + good.at(-1)!;
    const rows = notesRows ? this.scratch.all.map((line) => this.scanner.firstRow + line) : undefined;
    for (const observation of this.observations) {
      const [batch, { security }] = [this.batchOf(observation, rows), observation];
      if (security.index >= 0) {
        this.builder.addMixed(this.ids, this.scanner.spellings(security.index), batch, good);
        continue;
      }
      // Among several series a gap only means that this one has no such day.
      const columns = this.observations.length > 1 ? batch.figures.filter((each) => each !== undefined) : [];
      const picks = pickFilled(good, columns, this.scratch.links);
      this.builder.add(String(security.cellOf(NO_ROW)), batch, picks, good.length);
    }
  }

  private readDate({ index, header, cellOf }: Binding, text: string, row: number): void {
    const cell = cellOf({ number: row, cells: Object.assign([], { [index]: text }) });
    this.dates.push({ cell, row, header, isDate: isDate(cell) });
    this.hasBadKey ||= !this.dates.at(-1)!.isDate;
  }

  private readId({ index, spec, cellOf }: Binding, text: string): void {
    const id = readCell(
      cellOf({ number: 0, cells: Object.assign([], { [index]: text }) }),
      spec,
      this.conventions,
    );
    this.ids.push(typeof id === 'string' ? id : null);
    this.hasBadKey ||= typeof id !== 'string';
  }

  /** Undefined for a cell that the general rules reject. */
  private figureOf({ spec }: Binding, cell: string): number | undefined {
    if (this.lastFigure?.cell !== cell || this.lastFigure.spec !== spec) {
      const value = readCell(cell, spec, this.conventions);
      this.lastFigure = { cell, spec, value: value instanceof Rejection ? undefined : Number(value ?? NaN) };
    }
    return this.lastFigure.value;
  }

  /** A series that has ended before the others has neither date nor figure, which is no fault. */
  private markBadKeys(irregular: Uint8Array, from: number, to: number): void {
    const batches = this.observations.map((observation) => this.batchOf(observation));
    const { index } = this.observations[0]!.security;
    const securities = index < 0 ? undefined : this.scanner.spellings(index);
    const { dates, ids } = this;
    for (const batch of batches) {
      for (let line = from; line < to; line++) {
        if (
          irregular[line] ||
          (dates[batch.dates[line]!]!.isDate && (!securities || ids[securities[line]!] !== null))
        )
          continue;
        if (hasFigure(batch, line) || !batches.some((other) => hasFigure(other, line))) irregular[line] = 1;
      }
    }
  }

  private batchOf({ date, figures }: Observation, rows?: Int32Array): Batch {
    const { scanner, scratch } = this;
    const numbersOf = (binding: Binding): Float64Array =>
      binding.index >= 0
        ? scanner.numbers(binding.index)
        : new Float64Array(scanner.batchLines).fill(
            this.figureOf(binding, String(binding.cellOf(NO_ROW))) ?? NaN,
          );
    return {
      dates: date.index < 0 ? scratch.zeros : scanner.spellings(date.index),
      rows,
      figures: figures.map((binding) => binding && numbersOf(binding)),
    };
  }

  private goodLines(lineCount: number): Int32Array {
    const { all, good } = this.scratch;
    const irregular = this.scanner.irregular().subarray(0, lineCount);
    if (!irregular.includes(1)) return all.subarray(0, lineCount);
    let count = 0;
    for (let line = 0; line < lineCount; line++) if (irregular[line] === 0) good[count++] = line;
    return good.subarray(0, count);
  }
}
