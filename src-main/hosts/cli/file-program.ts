/** The commands that only read a file. They start sooner than the whole program, as they load no calculator. */
import { LISTED } from './command-groups.ts';
import { addFileCommands } from './data-commands.ts';
import { programOf, runProgram } from './run-program.ts';
import type { Terminal } from './terminal.ts';

export const runCommand = (args: readonly string[], terminal: Terminal): Promise<number> =>
  runProgram(
    programOf(terminal, (program) => addFileCommands(program, terminal), LISTED),
    args,
    terminal,
  );
