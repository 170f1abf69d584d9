import { InputError } from '../core/errors.ts';
import { figure, formatCell } from '../core/format.ts';
import { type Cell, findColumn } from '../core/table.ts';
import type { Ruling } from '../market/matching/decision.ts';
import type { Review, StepTrace } from '../review/trace.ts';
import { idsInBase } from './holdings.ts';

/** The first step at which some reviews treat a security differently. */
export interface Divergence {
  readonly stepId: string;
  readonly title: string;
  /** What differs there, with its value in each review. */
  readonly figures: readonly { readonly label: string; readonly values: readonly string[] }[];
}

const isSame = (a: Cell, b: Cell): boolean =>
  typeof a === 'number' && typeof b === 'number'
    ? Math.abs(a - b) <= 1e-12 * Math.max(1, Math.abs(a))
    : a === b;

/** Each id once. A step that the first review lacks goes in after the step that it follows in its own. */
function pairedSteps(reviews: readonly Review[]): StepTrace[] {
  const merged: StepTrace[] = [];
  for (const { steps } of reviews) {
    let at = 0;
    for (const step of steps) {
      const found = merged.findIndex(({ id }) => id === step.id);
      if (found < 0) merged.splice(at, 0, step);
      at = (found < 0 ? at : found) + 1;
    }
  }
  return merged;
}

/** Null if they never part. */
export function firstDivergence(
  reviews: readonly Review[],
  id: string,
  rulings: readonly Ruling[] = [],
): Divergence | null {
  const rows = reviews.map((review) => idsInBase(review, reviews[0]!, rulings).indexOf(id));
  if (rows.every((row) => row < 0)) throw new InputError(`Security "${id}" is in none of these universes.`);
  if (rows.includes(-1))
    return {
      stepId: 'parent',
      title: 'Parent universe',
      figures: [{ label: 'In the parent', values: rows.map((row) => (row < 0 ? 'No' : 'Yes')) }],
    };

  for (const step of pairedSteps(reviews)) {
    const traces = reviews.map(({ steps }) =>
      steps.find((each) => each.id === step.id && each.skipped === null),
    );
    if (traces.includes(undefined)) {
      // A step that only some have matters to this security only if it moves it.
      const own = traces.findIndex(Boolean);
      const cell = (name: string): Cell =>
        findColumn(traces[own]?.columns ?? [], name)?.values[rows[own]!] ?? null;
      const isPassedBy =
        own < 0 ||
        (cell('weight_after') !== null &&
          (step.type === 'exclusions'
            ? cell('exclusion') === null
            : cell('weight_before') === cell('weight_after')));
      if (isPassedBy) continue;
      return {
        stepId: step.id,
        title: step.title,
        figures: [{ label: 'The step is applied', values: traces.map((trace) => (trace ? 'Yes' : 'No')) }],
      };
    }
    const figures = traces[0]!.columns.flatMap(({ name, label, format }) => {
      const cells = traces.map((trace, i) => findColumn(trace!.columns, name)?.values[rows[i]!] ?? null);
      if (cells.every((cell) => isSame(cell, cells[0]!))) return [];
      const values = cells.map((cell) => formatCell(cell, format) || 'None');
      const looksAlike = new Set(values).size === 1;
      return [{ label, values: looksAlike ? cells.map((cell) => figure(Number(cell), 12)) : values }];
    });
    if (figures.length > 0) return { stepId: step.id, title: step.title, figures };
  }
  return null;
}
