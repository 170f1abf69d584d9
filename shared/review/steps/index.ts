import { InputError } from '../../errors.ts';
import type { StepType } from '../step.ts';
import { bufferStep } from './buffer.ts';
import { cappingStep } from './capping.ts';
import { coverageScoresStep } from './coverage-scores.ts';
import { parentStep } from './parent.ts';
import { qualityScoreStep } from './quality-score.ts';
import { qualityZStep } from './quality-z.ts';
import { selectionStep } from './selection.ts';
import { tiltStep } from './tilt.ts';
import { turnoverThresholdStep } from './turnover-threshold.ts';
import { valueScoreStep } from './value-score.ts';
import { valueZStep } from './value-z.ts';
import { winsorizeStep } from './winsorize.ts';

const STEP_TYPES: readonly StepType[] = [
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
];

export function stepType(type: string): StepType {
  const found = STEP_TYPES.find((step) => step.type === type);
  if (!found) throw new InputError(`There is no step of type "${type}".`);
  return found;
}
