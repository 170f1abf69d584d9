import { InputError } from '../../errors.ts';
import type { StepType } from '../step.ts';
import { bufferStep } from './buffer.ts';
import { cappingStep } from './capping.ts';
import { concentrationStep } from './concentration.ts';
import { countryCapStep } from './country-cap.ts';
import { coverageScoresStep } from './coverage-scores.ts';
import { exclusionsStep } from './exclusions.ts';
import { groupCapStep } from './group-cap.ts';
import { investabilityStep } from './investability.ts';
import { nearestCappingStep } from './nearest-capping.ts';
import { ownBoundsStep } from './own-bounds.ts';
import { parentStep } from './parent.ts';
import { phasingStep } from './phasing.ts';
import { qualityScoreStep } from './quality-score.ts';
import { qualityZStep } from './quality-z.ts';
import { scoreStep } from './score.ts';
import { scoreTiltStep } from './score-tilt.ts';
import { screenStep } from './screen.ts';
import { selectStep } from './select.ts';
import { selectionStep } from './selection.ts';
import { sizeMinimumStep } from './size-minimum.ts';
import { suspensionsStep } from './suspensions.ts';
import { targetCountStep } from './target-count.ts';
import { tiltStep } from './tilt.ts';
import { turnoverThresholdStep } from './turnover-threshold.ts';
import { valueScoreStep } from './value-score.ts';
import { valueZStep } from './value-z.ts';
import { weightStep } from './weight.ts';
import { winsorizeStep } from './winsorize.ts';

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
  scoreStep,
  selectStep,
  weightStep,
  scoreTiltStep,
  groupCapStep,
  nearestCappingStep,
  ownBoundsStep,
];

export function stepType(type: string): StepType {
  const found = STEP_TYPES.find((step) => step.type === type);
  if (!found)
    throw new InputError(
      `There is no step of type "${type}". The types are ${STEP_TYPES.map((step) => step.type).join(', ')}.`,
    );
  return found;
}
