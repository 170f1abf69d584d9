import type { ParameterValue } from '../../../shared/parameters/parameter.ts';

/** The parameters that a step labels "Own…" count only while its choice is "own". `settings` are that step's values. */
export const isIdle = (label: string, settings: readonly ParameterValue[]): boolean =>
  /^Own\b/.test(label) && !settings.includes('own');
