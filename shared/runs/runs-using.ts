import type { RunEntry } from './run.ts';

/** The names of the runs that took this version of a dataset as an input. */
export const runsUsing = (runs: readonly RunEntry[], versionId: number): string[] =>
  runs.filter(({ inputs }) => inputs.some((input) => input.versionId === versionId)).map(({ name }) => name);
