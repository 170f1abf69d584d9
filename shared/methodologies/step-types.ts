import { InputError } from '../core/errors.ts';
import type { StepType } from '../review/step.ts';
import { countryCapStep } from './frontier/country-cap.ts';
import { investabilityStep } from './frontier/investability.ts';
import { phasingStep } from './frontier/phasing.ts';
import { sizeMinimumStep } from './frontier/size-minimum.ts';
import { suspensionsStep } from './frontier/suspensions.ts';
import { targetCountStep } from './frontier/target-count.ts';
import { concentrationStep } from './general/concentration.ts';
import { exclusionsStep } from './general/exclusions.ts';
import { formulaStep } from './general/formula.ts';
import { groupCapStep } from './general/group-cap.ts';
import { groupNeutralStep } from './general/group-neutral.ts';
import { mendBoundsStep } from './general/mend-bounds.ts';
import { optimizeStep } from './general/optimize.ts';
import { ownBoundsStep } from './general/own-bounds-step.ts';
import { parentStep } from './general/parent.ts';
import { betaStep, momentumStep, volatilityStep } from './general/price-statistic.ts';
import { scoreStep } from './general/score.ts';
import { scoreTiltStep } from './general/score-tilt.ts';
import { screenStep } from './general/screen.ts';
import { selectStep } from './general/select.ts';
import { turnoverThresholdStep } from './general/turnover-threshold.ts';
import { weightStep } from './general/weight.ts';
import { bufferStep } from './value/buffer.ts';
import { coverageScoresStep } from './value/coverage-scores.ts';
import { cappingStep } from './value/iterative-capping.ts';
import { nearestCappingStep } from './value/nearest-capping.ts';
import { qualityScoreStep } from './value/quality-score.ts';
import { qualityZStep } from './value/quality-z.ts';
import { selectionStep } from './value/selection.ts';
import { tiltStep } from './value/tilt.ts';
import { valueScoreStep } from './value/value-score.ts';
import { valueZStep } from './value/value-z.ts';
import { winsorizeStep } from './value/winsorize.ts';

export const STEP_TYPES: readonly StepType[] = [
  parentStep,
  valueZStep,
  valueScoreStep,
  winsorizeStep,
  qualityZStep,
  qualityScoreStep,
  selectionStep,
  bufferStep,
  coverageScoresStep,
  tiltStep,
  cappingStep,
  turnoverThresholdStep,
  investabilityStep,
  sizeMinimumStep,
  targetCountStep,
  suspensionsStep,
  countryCapStep,
  concentrationStep,
  phasingStep,
  exclusionsStep,
  screenStep,
  formulaStep,
  momentumStep,
  volatilityStep,
  betaStep,
  scoreStep,
  selectStep,
  weightStep,
  scoreTiltStep,
  groupNeutralStep,
  groupCapStep,
  nearestCappingStep,
  ownBoundsStep,
  optimizeStep,
  mendBoundsStep,
];

export function stepType(type: string): StepType {
  const found = STEP_TYPES.find((step) => step.type === type);
  if (!found)
    throw new InputError(
      `There is no step of type "${type}". The types are ${STEP_TYPES.map((step) => step.type).join(', ')}.`,
    );
  return found;
}

const titles = new Map<StepType, string>();

/** A step's title is the same whatever its parameters. */
export function titleOf(step: StepType): string {
  if (!titles.has(step)) titles.set(step, step.describe(step.parameters.parse({})).title);
  return titles.get(step)!;
}
