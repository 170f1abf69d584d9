import type { MatchRecord } from '../market/matching/record.ts';
import type { RunInput } from '../schema/run-input.ts';
import type { RunKind, RunKinds } from './kinds.ts';

/** A calculation's outcome, whether or not it is saved. */
export type Calculated<Kind extends RunKind = RunKind> = {
  [K in Kind]: RunKinds[K] & {
    readonly kind: K;
    readonly name: string;
    readonly inputs: readonly RunInput[];
    /** Absent from a run that joins no securities, or was saved when they were joined by equal identifiers alone. */
    readonly matching?: MatchRecord | undefined;
  };
}[Kind];

interface Saved {
  readonly id: number;
  readonly createdAt: string;
  readonly engineVersion: string;
}

export type Run<Kind extends RunKind = RunKind> = Calculated<Kind> & Saved;

/** A run as a list shows it: without its result and its pairs. */
export type RunEntry<Kind extends RunKind = RunKind> = {
  [K in Kind]: Omit<Run<K>, 'result' | 'matching'>;
}[Kind];
