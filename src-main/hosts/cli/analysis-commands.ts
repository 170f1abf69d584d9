/** Statistics of a level series, a fund's trades, and what it would take to move a security. */
import { type Command, Option } from 'commander';
import { COMPARED } from '../../../shared/backtest/parent.ts';
import { withFormulas } from '../../../shared/runs/analysis/measure-tables.ts';
import { PRICE, thresholdReport } from '../../../shared/runs/analysis/thresholds.ts';
import { tradesGroup } from '../../../shared/runs/analysis/trades.ts';
import { queryRun } from '../../../shared/runs/calculate.ts';
import { settle } from '../../../shared/runs/parameterized.ts';
import { parametersOf } from '../../../shared/schema/parameters/group.ts';
import { showParameter } from '../../../shared/schema/parameters/text.ts';
import { parseOverrides } from './calculation.ts';
import { addFlaggedCommand } from './flagged-command.ts';
import { collect, emit } from './options.ts';
import type { ReviewOptions } from './review-options.ts';
import { onReview, withSubject } from './review-subject.ts';
import type { Terminal } from './terminal.ts';

/** For the tables of a backtest that need its data. */
export function addAnalysisOptions(command: Command): void {
  command
    .addOption(
      new Option(
        '--variant <name>',
        'with --table attribution.COLUMN or by_step, the levels to explain; by default net where there are dividends',
      ).choices(COMPARED),
    )
    .option(
      '--currency-apart',
      'with --table attribution.COLUMN, attribute local returns, and give the currency effect apart',
    );
}

const TRADE_FLAGS = {
  'trades.fund': '--fund <usd>',
  'trades.participation': '--participation <share>',
  'trades.days': '--days <number>',
  'trades.ownership': '--ownership <share>',
} as Readonly<Record<string, string>>;

function addTradesCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('trades')
    .description("list a fund's trades from the current weights to a review's, and its capacity");
  const flags = parametersOf(tradesGroup).map(({ key, spec }) => {
    const option = new Option(
      TRADE_FLAGS[key]!,
      `${spec.help!} By default ${showParameter(spec, spec.default)}`,
    );
    command.addOption(option);
    return { key, name: option.attributeName() };
  });
  withSubject(command).action((text: string, options: ReviewOptions) => {
    const given = flags.flatMap(({ key, name }) =>
      options[name] === undefined ? [] : [[key, options[name] as string] as const],
    );
    const settings = settle([tradesGroup], parseOverrides([tradesGroup], given)).of(tradesGroup);
    return onReview(terminal, text, options, (run, inputs) =>
      emit(terminal, withFormulas(queryRun(run, inputs, { type: 'trades', settings })), options),
    );
  });
}

function addThresholdCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('threshold')
    .description(
      'find the price move, or the value of one input, at which a security would be selected or dropped',
    )
    .requiredOption('--security <id>', 'the security to move')
    .option(
      '--input <column>',
      `a column to vary, or ${PRICE}; repeatable; by default each in turn`,
      collect,
    );
  withSubject(command).action(
    (text: string, options: ReviewOptions & { security: string; input?: string[] }) =>
      onReview(terminal, text, options, ({ result }) =>
        emit(terminal, thresholdReport(result, options.security, options.input), options),
      ),
  );
}

export function addAnalysisCommands(program: Command, terminal: Terminal): void {
  addFlaggedCommand(program, terminal, 'statistics', [
    ['--date <date>', 'statistics.date'],
    ['--rolling <months>', 'statistics.rolling'],
    ['--currency <currency>', 'statistics.currency'],
  ]);
  addTradesCommand(program, terminal);
  addThresholdCommand(program, terminal);
}
