/** What the command line is, whichever of its commands have been loaded. */
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { InputError } from '../../../shared/core/errors.ts';
import { DISCLAIMER } from '../../../shared/core/version.ts';
import { addHelp, type CommandGroups } from './command-groups.ts';
import { warnOfIdleOptions } from './idle-options.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

export function programOf(
  terminal: Terminal,
  addCommands: (program: Command) => void,
  groups: CommandGroups,
): Command {
  const program = new Command('index-workbench')
    .description(`An offline workbench for equity index analysts. ${DISCLAIMER}`)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.out(text), writeErr: (text) => terminal.err(text) });
  addCommands(program);
  addHelp(program, groups);
  warnOfIdleOptions(program, terminal);
  return program;
}

/** Returns the exit code: 0 with a result, 1 on bad input, 2 on a wrong call. */
export async function runProgram(
  program: Command,
  args: readonly string[],
  terminal: Terminal,
): Promise<number> {
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof UsageError) tell(terminal, 'error', [error.message]);
    else if (error instanceof InputError) tell(terminal, 'error', error.problems, 20);
    else throw error;
    return error instanceof UsageError ? 2 : 1;
  }
}
