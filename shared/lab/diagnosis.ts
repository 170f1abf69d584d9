/** The check of the bounds for any methodology, including one whose optimize step refuses its limits. */
import { tabulate } from '../core/table.ts';
import { methodologyFrom } from '../methodologies/choice.ts';
import { optimizeStep } from '../methodologies/general/optimize.ts';
import type { Solver } from '../optimize/linear-programs.ts';
import { detailOf } from '../review/step.ts';
import type { Methodology, Review } from '../review/trace.ts';
import type { ReviewDefinition } from '../runs/review.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { boundedProblem } from './bounds.ts';
import { checkFeasibility, type Feasibility } from './feasibility.ts';

/** The parameters under which impossible limits still give a review, whose trace can then be examined. */
export const loosening = (methodology: string | Methodology): ParameterValues =>
  Object.fromEntries(
    methodologyFrom(methodology)
      .steps.filter(({ type }) => type === optimizeStep.type)
      .map(({ id }) => [`${id}.when_impossible`, 'loosen']),
  );

export const loosened = (definition: ReviewDefinition): ReviewDefinition => ({
  ...definition,
  parameters: { ...definition.parameters, ...loosening(definition.methodology) },
});

/** Of a review that was run with `loosening`. The linear programs know only the bounds on groups; the step knows the rest. */
export function diagnose(solver: Solver, review: Review): Feasibility {
  const ofGroups = checkFeasibility(solver, review);
  const { step } = boundedProblem(review)!;
  const loosenings = detailOf([step], optimizeStep)?.loosenings;
  if (!loosenings) return ofGroups;

  const canBeMet = loosenings.length === 0;
  const findings = ofGroups.canBeMet
    ? [
        canBeMet
          ? 'All the limits can be met, and the optimum meets them.'
          : 'No weights can meet all the limits.',
        ...loosenings,
      ]
    : [...ofGroups.findings, ...loosenings];
  const verdict = tabulate(findings, [
    ['can_be_met', 'Can be met', 'boolean', () => canBeMet],
    ['finding', 'Finding', 'text', String],
  ]);
  const [first, ...conflict] = ofGroups.report.sheets;
  return {
    canBeMet,
    findings,
    hasNearest: false,
    report: {
      title: ofGroups.report.title,
      facts: [['Can be met', canBeMet]],
      sheets: [
        { ...first, columns: verdict },
        ...(ofGroups.canBeMet ? [] : conflict),
        ...step.tables.map(({ id = '', title, columns }) => ({ id, title, columns })),
      ],
    },
  };
}
