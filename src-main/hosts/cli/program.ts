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

export function createProgram(terminal: Terminal): Command {
  const program = new Command('index-workbench')
    .description(`An offline workbench for equity index analysts. ${DISCLAIMER}`)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.out(text), writeErr: (text) => terminal.err(text) });
  for (const add of [
    addReviewCommands,
    addBacktestCommand,
    addAnalysisCommands,
    addLabCommands,
    addCompareCommands,
    addLevelCommands,
    addCurrencyCommands,
    addParametersCommand,
    addMatchCommands,
    addFileCommands,
    addDatasetCommands,
    addRunCommands,
    addSecurityCommand,
    addAppCommands,
  ]) {
    add(program, terminal);
  }
  // A kind of run needs no command of its own: by default its inputs are options, and its parameters come by --set.
  for (const kind of RUN_KINDS)
    if (program.commands.every((command) => command.name() !== kind))
      addFlaggedCommand(program, terminal, kind, []);
  addHelp(program);
  warnOfIdleOptions(program, terminal);
  return program;
}

/** Returns the exit code: 0 with a result, 1 on bad input, 2 on a wrong call. */
export async function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await createProgram(terminal).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof UsageError) tell(terminal, 'error', [error.message]);
    else if (error instanceof InputError) tell(terminal, 'error', error.problems, 20);
    else throw error;
    return error instanceof UsageError ? 2 : 1;
  }
}
