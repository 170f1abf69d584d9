/** What would it take? The price move, or the value of one input, at which the rules select a security or drop it. */
import { findThreshold } from '../../analytics/threshold.ts';
import { attempt, InputError } from '../../core/errors.ts';
import { figure, percent } from '../../core/format.ts';
import { type Format, isFraction } from '../../core/formats.ts';
import { clamp } from '../../core/math/compare.ts';
import { type Column, findColumn, getColumn, numbersOf, type Table, tabulate } from '../../core/table.ts';
import { runReview } from '../../methodologies/run-review.ts';
import type { Overtyped } from '../../review/overtype.ts';
import type { Review } from '../../review/trace.ts';
import type { Report } from '../../schema/report.ts';
import { isPriceRatio } from './composition.ts';

/** Stands for the security's price among the columns that can be varied. */
export const PRICE = 'price_move';

const SIGNIFICANT_DIGITS = 4;

/** A price move is found to a hundredth of a percent. */
const MOVE_DECIMALS = 4;

const FALLS = [-0.02, -0.05, -0.1, -0.2, -0.35, -0.5, -0.75, -0.9];
const RISES = [0.02, 0.05, 0.1, 0.25, 0.5, 1, 3, 9];

export interface Threshold {
  /** A column's name, or `PRICE`. */
  readonly input: string;
  readonly label: string;
  /** Null for the price, whose threshold is a move. */
  readonly now: number | null;
  readonly threshold: number;
  /** Both, as people read them. */
  readonly text: string;
  /** The inputs that make the scenario. */
  readonly overtyped: readonly Overtyped[];
}

/** Past this, a price ratio says only that the earnings are about nothing. */
const LARGEST_RATIO = 10_000;

const rounded = (value: number): number => Number(value.toPrecision(SIGNIFICANT_DIGITS));

/** The line along which a column is searched. */
interface Scale {
  readonly placeOf: (value: number) => number;
  readonly valueAt: (place: number) => number;
}

const BY_VALUE: Scale = { placeOf: (value) => value, valueAt: rounded };

/** For a price ratio, whose inverse runs unbroken from losses through to gains. */
const BY_INVERSE: Scale = {
  placeOf: (ratio) => 1 / ratio,
  valueAt: (place) => rounded(clamp(1 / place, -LARGEST_RATIO, LARGEST_RATIO)),
};

const shown = (value: number, format: Format): string =>
  isFraction(format) ? `${figure(100 * value, SIGNIFICANT_DIGITS)}%` : figure(value, SIGNIFICANT_DIGITS);

/** Ever further to either side of the start, from just beside it to well past all the universe's values. */
function probesAround(start: number, values: Float64Array): number[][] {
  const known = values.filter(Number.isFinite).sort();
  const span = known.at(-1)! - known[0]! || 1;
  return [known[0]! - span, known.at(-1)! + span].map((end) =>
    [1 / 64, 1 / 8, 1].map((share) => start + share * (end - start)),
  );
}

const nearest = (start: number, found: readonly (number | null)[]): number | undefined =>
  found.filter((value) => value !== null).sort((a, b) => Math.abs(a - start) - Math.abs(b - start))[0];

/** Runs a review's own steps again, as far as the last that selects, with one security's inputs changed. */
export class ThresholdSearch {
  readonly isSelected: boolean;

  private readonly review: Review;
  private readonly imported: Table;
  private readonly id: string;
  private readonly row: number;

  constructor(review: Review, id: string) {
    this.review = review;
    this.id = id;
    this.row = getColumn(review.securities, 'security_id').values.indexOf(id);
    if (this.row < 0) throw new InputError(`Security "${id}" is not in the universe of this review.`);
    if (!review.imported)
      throw new InputError('This run was saved without its imported columns. Rerun it first.');
    this.imported = review.imported;
    this.isSelected = getColumn(review.result, 'selected').values[this.row] === true;
    if (review.kind === 'phase' || this.selects([]) !== this.isSelected)
      throw new InputError(
        "A transition's target decides this review's selection, so no input can change it.",
      );
  }

  /** The price, and then each column of numbers in which the security has a value. */
  get inputs(): string[] {
    const columns = this.imported.filter(({ values }) => typeof values[this.row] === 'number');
    return [PRICE, ...columns.map(({ name }) => name)];
  }

  /** Null if no value of that input alone flips the selection. */
  find(input: string): Threshold | null {
    if (input === PRICE) return this.findPriceMove();
    if (!this.inputs.includes(input))
      throw new InputError(
        `${this.id} has no number in a column "${input}". Choose from ${this.inputs.join(', ')}.`,
      );
    return this.findValue(getColumn(this.imported, input));
  }

  private selects(overtyped: readonly Overtyped[]): boolean {
    const { methodology, steps, securities, result, kind, date } = this.review;
    const weights = findColumn(result, 'current_weight');
    const selecting = methodology.steps.slice(
      0,
      Math.max(1, steps.findLastIndex(({ selects }) => selects) + 1),
    );
    const repeated = runReview(
      { ...methodology, steps: selecting },
      {
        kind,
        date,
        overtyped,
        universe: [...securities, ...this.imported],
        current: weights && [getColumn(securities, 'security_id'), { ...weights, name: 'weight' }],
      },
    );
    return getColumn(repeated.result, 'selected').values[this.row] === true;
  }

  /** A value that the rules refuse, such as a negative size, flips nothing. */
  private flips(overtyped: readonly Overtyped[]): boolean {
    return attempt(() => this.selects(overtyped)) === !this.isSelected;
  }

  private edit(column: string, value: number): Overtyped {
    return { security_id: this.id, column, value: String(value) };
  }

  /** Its float cap and its price ratios move with its price, and its yield against it. Nothing else changes. */
  private afterMove(move: number): Overtyped[] {
    return this.imported.flatMap(({ name, values }) => {
      const power = name === 'float_cap' || isPriceRatio(name) ? 1 : name === 'dividend_yield' ? -1 : 0;
      const value = values[this.row];
      if (power === 0 || typeof value !== 'number') return [];
      return [this.edit(name, Number((value * (1 + move) ** power).toPrecision(12)))];
    });
  }

  private findPriceMove(): Threshold | null {
    const found = [FALLS, RISES].map((probes) =>
      findThreshold({
        start: 0,
        probes,
        flips: (move) => this.flips(this.afterMove(move)),
        round: (move) => Number(move.toFixed(MOVE_DECIMALS)),
      }),
    );
    const move = nearest(0, found);
    if (move === undefined) return null;
    const text = `${move < 0 ? 'falls' : 'rises'} by ${percent(Math.abs(move))}`;
    return {
      input: PRICE,
      label: 'Price',
      now: null,
      threshold: move,
      text,
      overtyped: this.afterMove(move),
    };
  }

  private findValue(column: Column): Threshold | null {
    const { name, label, format } = column;
    const { placeOf, valueAt } = isPriceRatio(name) ? BY_INVERSE : BY_VALUE;
    const values = numbersOf(column);
    const [now, start] = [values[this.row]!, placeOf(values[this.row]!)];
    const sides =
      name === 'float_cap'
        ? [FALLS, RISES].map((moves) => moves.map((move) => now * (1 + move)))
        : probesAround(start, values.map(placeOf));
    const found = sides.flatMap(
      (probes) =>
        findThreshold({
          start,
          probes,
          flips: (place) => this.flips([this.edit(name, valueAt(place))]),
          round: (place) => placeOf(valueAt(place)),
        }) ?? [],
    );
    // A change of degree is a likelier story than a gain that turns into a loss.
    const alike = found.filter((place) => Math.sign(place) === Math.sign(start));
    const place = nearest(start, alike) ?? nearest(start, found);
    if (place === undefined) return null;
    const threshold = valueAt(place);
    const text = `goes from ${shown(now, format)} to ${shown(threshold, format)}`;
    return { input: name, label, now, threshold, text, overtyped: [this.edit(name, threshold)] };
  }
}

/** For the command line: a row for each of the inputs, or of all, that can flip the selection alone. */
export function thresholdReport(review: Review, id: string, inputs?: readonly string[]): Report {
  const search = new ThresholdSearch(review, id);
  const columns = tabulate(
    (inputs ?? search.inputs).flatMap((input) => search.find(input) ?? []),
    [
      ['input', 'Input', 'text', ({ input }) => input],
      ['change', 'It would', 'text', () => (search.isSelected ? 'leave' : 'enter')],
      ['now', 'Now', 'number', ({ now }) => now],
      ['threshold', 'Threshold', 'number', ({ threshold }) => threshold],
      ['if', 'If', 'text', ({ label, text }) => `${label} ${text}`],
      [
        'overtype',
        'As overtyped inputs',
        'text',
        ({ overtyped }) => overtyped.map(({ column, value }) => `${id}:${column}=${value}`).join(' '),
      ],
    ],
  );
  return {
    title: `What it would take: ${id}`,
    facts: [],
    sheets: [{ id: 'thresholds', title: 'Thresholds', columns }],
  };
}
