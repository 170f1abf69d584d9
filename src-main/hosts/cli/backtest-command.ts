import type { Command } from 'commander';
import { methodologyFrom, settleMethodology } from '../../../shared/methodologies/choice.ts';
import { backtestGroups, splitParameters } from '../../../shared/runs/backtest.ts';
import { resolveGroups } from '../../../shared/schema/parameters/group.ts';
import { addAnalysisOptions } from './analysis-commands.ts';
import { type CalculationOptions, parseOverrides, runCalculation, withCalculation } from './calculation.ts';
import { addFlags } from './flagged-command.ts';
import { addQueryOptions, answerInstead, TAX_FLAGS } from './level-commands.ts';
import { groupsOf, methodologyArgument, readMethodology } from './review-options.ts';
import type { Terminal } from './terminal.ts';

export function addBacktestCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('backtest')
    .description('carry a methodology through time, against its parent')
    .addArgument(methodologyArgument());
  const pairsOf = addFlags(command, 'backtest', [
    ['--from <date>', 'schedule.from'],
    ['--to <date>', 'schedule.to'],
    ['--base-value <level>', 'levels.base_value'],
    ['--currency <currency>', 'levels.currency'],
    ['--cost <basis points>', 'costs.basis_points'],
    ...TAX_FLAGS,
  ]);
  addQueryOptions(command);
  addAnalysisOptions(command);
  withCalculation(command, 'backtest').action((text: string, options: CalculationOptions) => {
    const methodology = readMethodology(text);
    const parameters = parseOverrides(
      [...backtestGroups(methodologyFrom(methodology)), ...groupsOf(methodology)],
      pairsOf(options),
    );
    // Before any file is read, which can take a while.
    const [own, rules] = splitParameters(parameters);
    resolveGroups(backtestGroups(methodologyFrom(methodology)), own);
    const name = `${settleMethodology(methodology, rules).name} backtest`.slice(0, 200);
    return runCalculation(
      terminal,
      { kind: 'backtest', name, definition: { methodology, parameters } },
      options,
      answerInstead(terminal, options),
    );
  });
}
