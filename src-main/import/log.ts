import type { Problem } from '../../shared/core/errors.ts';

/** What the stages of an import have found so far. */
export interface Log {
  readonly errors: Problem[];
  readonly warnings: Problem[];
  readonly leftOut: Problem[];
}

export const emptyLog = (): Log => ({ errors: [], warnings: [], leftOut: [] });
