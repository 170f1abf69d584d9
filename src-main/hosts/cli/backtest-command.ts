import type { Command } from 'commander';
import { methodologyFrom, settleMethodology } from '../../../shared/methodologies/choice.ts';
import { backtestGroups, type BacktestRun, splitParameters } from '../../../shared/runs/backtest.ts';
import { resolveGroups } from '../../../shared/schema/parameters/group.ts';
import { addAnalysisOptions } from './analysis-commands.ts';
import { type CalculationOptions, parseOverrides, runCalculation, withCalculation } from './calculation.ts';
import { addFlags } from './flagged-command.ts';
import { addQueryOptions, answerInstead, TAX_FLAGS } from './level-commands.ts';
import type { Pairs } from './options.ts';
import { groupsOf, methodologyArgument, readMethodology } from './review-options.ts';
import type { Terminal } from './terminal.ts';

/** A wrong value is refused here, before any file is read, which can take a while. */
export function backtestRequest(
  text: string,
  pairs: Pairs | undefined,
): { kind: 'backtest'; name: string; definition: BacktestRun['definition'] } {
  const methodology = readMethodology(text);
  const groups = backtestGroups(methodologyFrom(methodology));
  const parameters = parseOverrides([...groups, ...groupsOf(methodology)], pairs);
  const [own, rules] = splitParameters(parameters);
  resolveGroups(groups, own);
  const name = `${settleMethodology(methodology, rules).name} backtest`.slice(0, 200);
  return { kind: 'backtest', name, definition: { methodology, parameters } };
}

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
  withCalculation(command, 'backtest').action((text: string, options: CalculationOptions) =>
    runCalculation(
      terminal,
      backtestRequest(text, pairsOf(options)),
      options,
      answerInstead(terminal, options),
    ),
  );
}
