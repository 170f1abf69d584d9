import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { InputError } from '../../../shared/core/errors.ts';
import { DISCLAIMER } from '../../../shared/core/version.ts';
import { RUN_KINDS } from '../../../shared/runs/kinds.ts';
import { addAnalysisCommands } from './analysis-commands.ts';
import { addAppCommands } from './app-commands.ts';
import { addBacktestCommand } from './backtest-command.ts';
import { addCompareCommands } from './compare-commands.ts';
import { addCurrencyCommands } from './currency-commands.ts';
import { addDatasetCommands, addFileCommands } from './data-commands.ts';
import { addFlaggedCommand } from './flagged-command.ts';
import { addHelp } from './help.ts';
import { warnOfIdleOptions } from './idle-options.ts';
import { addLabCommands } from './lab-commands.ts';
import { addLevelCommands } from './level-commands.ts';
import { addMatchCommands } from './match-commands.ts';
import { addParametersCommand } from './parameters-command.ts';
import { addReviewCommands } from './review-commands.ts';
import { addRunCommands } from './run-commands.ts';
import { addSecurityCommand } from './security-command.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

/** Together, since the second adds to the group "runs" of the first. */
function addWorkspaceCommands(program: Command, terminal: Terminal): void {
  addRunCommands(program, terminal);
  addAppCommands(program, terminal);
}

/** Those that scripts call most often come first. The help has an order of its own. */
const COMMAND_ADDERS = [
  addFileCommands,
  addDatasetCommands,
  addLevelCommands,
  addReviewCommands,
  addBacktestCommand,
  addCurrencyCommands,
  addAnalysisCommands,
  addLabCommands,
  addCompareCommands,
  addParametersCommand,
  addMatchCommands,
  addSecurityCommand,
  addWorkspaceCommands,
];

function addCommands(program: Command, terminal: Terminal, wanted: string | undefined): void {
  const has = (name: string | undefined): boolean =>
    program.commands.some((command) => command.name() === name);
  for (const add of COMMAND_ADDERS) {
    add(program, terminal);
    if (has(wanted)) return;
  }
  // A kind of run needs no command of its own: by default its inputs are options, and its parameters come by --set.
  for (const kind of RUN_KINDS) if (!has(kind)) addFlaggedCommand(program, terminal, kind, []);
}

/** Given the name of the command that will be run, it may leave others out, which makes the start quicker. */
export function createProgram(terminal: Terminal, wanted?: string): Command {
  const program = new Command('index-workbench')
    .description(`An offline workbench for equity index analysts. ${DISCLAIMER}`)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.out(text), writeErr: (text) => terminal.err(text) });
  addCommands(program, terminal, wanted);
  addHelp(program);
  warnOfIdleOptions(program, terminal);
  return program;
}

/** Returns the exit code: 0 with a result, 1 on bad input, 2 on a wrong call. */
export async function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await createProgram(terminal, args[0]).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof UsageError) tell(terminal, 'error', [error.message]);
    else if (error instanceof InputError) tell(terminal, 'error', error.problems, 20);
    else throw error;
    return error instanceof UsageError ? 2 : 1;
  }
}
