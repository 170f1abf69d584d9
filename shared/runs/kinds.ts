import type { ReviewRun } from './review.ts';

/** By kind of run: what was asked for, the few figures that a list shows, and the whole result. */
export interface RunKinds {
  review: ReviewRun;
}

export type RunKind = keyof RunKinds;

export const RUN_KINDS = ['review'] as const satisfies readonly RunKind[];
