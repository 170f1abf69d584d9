import { InputError } from '../core/errors.ts';
import { type Cell, findColumn, getColumn, type Table } from '../core/table.ts';
import type { SecurityView, StepExplanation, WeightMove } from '../review/step.ts';
import type { Review } from '../review/trace.ts';
import { stepType } from './step-types.ts';

export interface ExplainedStep extends StepExplanation {
  readonly id: string;
  readonly title: string;
  readonly section: string;
}

/** The answer to "why?" for one security, selected or not. */
export interface Explanation {
  readonly id: string;
  readonly name: string;
  readonly country: string;
  readonly sector: string;
  readonly reason: string;
  readonly parentWeight: number;
  /** These lead from the parent weight to the final weight. */
  readonly moves: readonly WeightMove[];
  readonly weight: number;
  readonly steps: readonly ExplainedStep[];
}

function viewOf(table: Table, row: number): Pick<SecurityView, 'has' | 'number' | 'text' | 'flag'> {
  const cell = (name: string): Cell => getColumn(table, name).values[row] ?? null;
  return {
    has: (name) => findColumn(table, name) !== undefined,
    number: (name) => Number(cell(name) ?? NaN),
    text: (name) => String(cell(name) ?? ''),
    flag: (name) => cell(name) === true,
  };
}

export function explain(review: Review, id: string): Explanation {
  const row = getColumn(review.securities, 'security_id').values.indexOf(id);
  if (row < 0) throw new InputError(`Security "${id}" is not in the universe of this review.`);
  const security = viewOf([...review.securities, ...review.result], row);
  const [country, sector] = [security.text('country'), security.text('sector')];

  let moves: WeightMove[] = [];
  const steps = review.steps.flatMap(({ id, type, title, section, skipped, columns, detail }, i) => {
    if (skipped !== null) return [];
    const view = { row, country, sector, ...viewOf(columns, row) };
    const parameters = review.methodology.steps[i]?.parameters ?? {};
    const explained = stepType(type).explain(view, detail, parameters);
    moves = [...(explained.isFromParent ? [] : moves), ...(explained.moves ?? [])];
    return [{ id, title, section, ...explained }];
  });
  return {
    id,
    name: security.text('name'),
    country,
    sector,
    reason: security.text('reason'),
    parentWeight: security.number('parent_weight'),
    moves,
    weight: security.number('weight'),
    steps,
  };
}
