import type { Findings } from '../../shared/api/imports.ts';
import { InputError, type Problem } from '../../shared/core/errors.ts';
import type { SourceFile } from './source.ts';

/** What the stages of an import have found so far. */
export interface Log {
  readonly errors: Problem[];
  readonly warnings: Problem[];
  readonly leftOut: Problem[];
}

export const emptyLog = (): Log => ({ errors: [], warnings: [], leftOut: [] });

/** Returns a function that takes out of the log all that has been added since. */
export function markLog({ errors, warnings, leftOut }: Log): () => void {
  const marks = [errors, warnings, leftOut].map((list) => ({ list, length: list.length }));
  return () => marks.forEach(({ list, length }) => list.splice(length));
}

const named = ({ name }: SourceFile, problems: readonly Problem[]): Problem[] =>
  problems.map((problem) => ({ file: name, ...problem })).sort((a, b) => (a.row ?? 0) - (b.row ?? 0));

const renamed = (file: SourceFile, error: unknown): unknown =>
  error instanceof InputError ? new InputError(named(file, error.problems)) : error;

/** Puts the file's name on whatever the work refuses. */
export function inFile<Result>(file: SourceFile, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw renamed(file, error);
  }
}

/** Runs the work with a log of its own, and puts the file's name on all that it finds or refuses. */
export async function logged<Result>(
  file: SourceFile,
  work: (log: Log) => Result | Promise<Result>,
): Promise<Result & Findings> {
  const log = emptyLog();
  try {
    return {
      ...(await work(log)),
      errors: named(file, log.errors),
      warnings: named(file, log.warnings),
      leftOut: named(file, log.leftOut),
    };
  } catch (error) {
    throw renamed(file, error);
  }
}
