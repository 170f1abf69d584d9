import { describeProblem, type Problem } from '../../../shared/core/errors.ts';
import { decimal } from '../../../shared/core/format.ts';
import type { Progress } from '../../../shared/core/progress.ts';

/** The command was called wrongly, as opposed to given bad data: exit code 2. */
export class UsageError extends Error {}

/** Results go to standard output, and everything else to standard error. */
export interface Terminal {
  out(text: string): void;
  err(text: string): void;
  /** Present where a person is watching. Null clears the line. */
  readonly progress?: ((progress: Progress | null) => void) | undefined;
}

/** Control characters in users' text must not reach the terminal as commands. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function tell(
  terminal: Terminal,
  kind: string,
  problems: readonly (Problem | string)[],
  most = 100,
): void {
  for (const problem of problems.slice(0, most)) {
    const text = typeof problem === 'string' ? problem : describeProblem(problem);
    const option = typeof problem !== 'string' && problem.option ? ` (${problem.option})` : '';
    terminal.err(`${kind}: ${printable(text)}${option}\n`);
  }
  if (problems.length > most) terminal.err(`${kind}: ... and ${decimal(problems.length - most, 0)} more\n`);
}
