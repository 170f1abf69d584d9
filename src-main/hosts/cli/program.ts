import type { Command } from 'commander';
import { RUN_KINDS } from '../../../shared/runs/kinds.ts';
import { addAnalysisCommands } from './analysis-commands.ts';
import { addAppCommands } from './app-commands.ts';
import { addBacktestCommand } from './backtest-command.ts';
import { addCompareCommands } from './compare-commands.ts';
import { addCurrencyCommands } from './currency-commands.ts';
import { addDatasetCommands, addFileCommands } from './data-commands.ts';
import { addFlaggedCommand } from './flagged-command.ts';
import { COMMAND_GROUPS } from './help.ts';
import { addLabCommands } from './lab-commands.ts';
import { addLevelCommands } from './level-commands.ts';
import { addMatchCommands } from './match-commands.ts';
import { addParametersCommand } from './parameters-command.ts';
import { addReviewCommands } from './review-commands.ts';
import { addRunCommands } from './run-commands.ts';
import { programOf, runProgram } from './run-program.ts';
import { addSecurityCommand } from './security-command.ts';
import type { Terminal } from './terminal.ts';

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
export const createProgram = (terminal: Terminal, wanted?: string): Command =>
  programOf(terminal, (program) => addCommands(program, terminal, wanted), COMMAND_GROUPS);

export const runCommand = (args: readonly string[], terminal: Terminal): Promise<number> =>
  runProgram(createProgram(terminal, args[0]), args, terminal);
