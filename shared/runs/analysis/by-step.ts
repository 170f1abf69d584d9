/** Which rule earned it: a figure split among the steps, by taking it again after each one. */
import type { Measure } from '../../analytics/measure.ts';
import { weightDistance } from '../../analytics/weights.ts';
import { sum } from '../../core/math/sum.ts';
import { findColumn, getColumn, numbersOf } from '../../core/table.ts';
import type { Review } from '../../review/trace.ts';
import type { ReportSheet } from '../../schema/report.ts';
import { type Measures, measureTable, percentOperand as shown } from './measure-tables.ts';
import { departuresOf } from './trade-list.ts';

/** One step, with the figures as they would stand if the index stopped after it, and after the step before. */
interface Stage<Figures> {
  readonly id: string;
  readonly title: string;
  readonly after: Figures;
  readonly before: Figures;
}

export function stagesFrom<Figures>(
  start: Figures,
  steps: readonly Omit<Stage<Figures>, 'before'>[],
): Stage<Figures>[] {
  return steps.map((step, i) => ({ ...step, before: steps[i - 1]?.after ?? start }));
}

/** A figure after each step, and the step's own part of it under the name `<name>_change`. */
export function splitMeasures<Name extends string>(
  name: Name,
  label: string,
  formula: string,
  numbers: (stage: Stage<Record<Name, number>>) => string,
): Measures<Stage<Record<Name, number>>> {
  const change: Measure<Stage<Record<Name, number>>> = {
    label: `${label}: this step's part`,
    format: 'percent',
    formula: `${label.toLowerCase()} after this step − after the step before`,
    of: ({ after, before }) => after[name] - before[name],
    numbers: ({ after, before }) => `${shown(after[name])} − ${shown(before[name])}`,
  };
  return {
    [`${name}_change`]: change,
    [name]: {
      label: `${label} after it`,
      format: 'percent',
      formula,
      of: ({ after }) => after[name],
      numbers,
    },
  };
}

export const stageTable = <Figures>(
  stages: readonly Stage<Figures>[],
  measures: Measures<Stage<Figures>>,
): Pick<ReportSheet, 'columns' | 'workings'> =>
  measureTable(
    stages,
    [
      ['step', 'Key', 'text', ({ id }) => id],
      ['title', 'Step', 'text', ({ title }) => title],
    ],
    measures,
  );

export function reviewByStepSheet(review: Review): ReportSheet {
  const heading = { id: 'by_step', title: 'Active share and turnover by step' };
  if (!review.stages)
    return {
      ...heading,
      columns: [],
      notes: ['This run was saved without the weights of each step. Rerun it to get them.'],
    };

  const parent = getColumn(review.result, 'parent_weight');
  const current = findColumn(review.result, 'current_weight');
  const departed = sum(departuresOf(review).map(({ before }) => before));
  // Where no step changes a weight, all the turnover comes from following the parent.
  const stages =
    review.stages.length > 0 ? review.stages : [{ ...parent, name: 'parent', label: 'Parent universe' }];
  const steps = stages.map((stage) => ({
    id: stage.name,
    title: stage.label,
    after: {
      active_share: weightDistance(numbersOf(stage), numbersOf(parent)),
      turnover: current ? weightDistance(numbersOf(stage), numbersOf(current), departed) : 0,
    },
  }));
  const distance = (
    name: 'active_share' | 'turnover',
    label: string,
    other: string,
  ): ReturnType<typeof splitMeasures<typeof name>> =>
    splitMeasures(
      name,
      label,
      `Σ |weight after this step − ${other}| / 2`,
      ({ after }) => `${shown(2 * after[name])} / 2`,
    );
  return {
    ...heading,
    notes: [
      "A step's part is what it adds to the figure, given the steps before it. A selection that is not yet weighted counts as weighted by float cap.",
    ],
    ...stageTable(stagesFrom({ active_share: 0, turnover: 0 }, steps), {
      ...distance('active_share', 'Active share', 'parent weight'),
      ...(current && distance('turnover', 'Turnover', 'current weight')),
    }),
  };
}
