/** Commands about one backtest, which take a methodology with its files or a saved run. */
import type { Command } from 'commander';
import { digestOf, periodsTable } from '../../../shared/lab/backtest-measures.ts';
import { axesFor, type Span } from '../../../shared/lab/sweep.ts';
import { backtestCalculator, backtestInputs, groupsOf } from '../../../shared/runs/backtest.ts';
import { calculate, inputsFrom, type LoadedInput } from '../../../shared/runs/calculate.ts';
import { backtestRiskReport } from '../../../shared/runs/risk/backtest-risk.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { recordSheets, type Report } from '../../../shared/schema/report.ts';
import { loadRun, savedRun } from '../../services/runs.ts';
import { backtestRequest } from './backtest-command.ts';
import { type CalculationOptions, parseOverrides, runCalculation, withCalculation } from './calculation.ts';
import { inWorkspace } from './options.ts';
import { findRun } from './references.ts';
import { methodologyArgument, readMethodology } from './review-options.ts';
import { SAVED } from './review-subject.ts';
import { emitNoted, modelOverrides, withModelOptions } from './risk-commands.ts';
import { type Terminal, UsageError } from './terminal.ts';
import { varyOption } from './vary-option.ts';

type Analyse = (run: Calculated<'backtest'>, inputs: readonly LoadedInput[]) => Report | Promise<Report>;

function withSubject(command: Command): Command {
  withCalculation(
    command.addArgument(methodologyArgument(`; or ${SAVED}NAME for a saved backtest`)),
    'backtest',
  );
  for (const option of command.options) option.makeOptionMandatory(false);
  return command;
}

function onBacktest(
  terminal: Terminal,
  text: string,
  options: CalculationOptions,
  analyse: Analyse,
): Promise<void> {
  const present = async (run: Calculated<'backtest'>, inputs: readonly LoadedInput[]): Promise<void> => {
    const report = await analyse(run, inputs);
    const records = recordSheets(
      groupsOf(run.result),
      run.definition.parameters,
      run.inputs,
      run.result.warnings,
    );
    await emitNoted(terminal, { ...report, sheets: [...report.sheets, ...records] }, options);
  };
  if (!text.startsWith(SAVED))
    return runCalculation(terminal, backtestRequest(text, options.set), options, present);

  const stray = [...backtestCalculator.roles.map(({ name }) => name), 'save'].find(
    (name) => options[name] !== undefined,
  );
  if (stray) throw new UsageError(`A saved backtest is analysed on its own data, and takes no --${stray}.`);
  return inWorkspace(options, (workspace) => {
    const saved = savedRun(workspace, findRun(workspace, text.slice(SAVED.length)).id, 'backtest');
    const { inputs } = loadRun(workspace, saved.id);
    const parameters = {
      ...saved.definition.parameters,
      ...parseOverrides(groupsOf(saved.result), options.set),
    };
    const changed = { ...saved, definition: { ...saved.definition, parameters } };
    return present(options.set ? calculate(changed, inputs) : saved, inputs);
  });
}

export function addBacktestLabCommands(program: Command, terminal: Terminal): void {
  withModelOptions(
    withSubject(
      program
        .command('backtest-risk')
        .description("a backtest's predicted against realised risk, and its return by factor"),
    ),
  ).action((text: string, options: CalculationOptions) =>
    onBacktest(terminal, text, options, ({ definition, result }, inputs) =>
      backtestRiskReport(backtestInputs(definition, inputsFrom(inputs)), result, modelOverrides(options)),
    ),
  );

  withSubject(
    program
      .command('backtest-sweep')
      .description(
        "a backtest's return, risk and turnover over a range of one parameter or a grid of two, with each half apart",
      ),
  )
    .addOption(varyOption())
    .action((text: string, options: CalculationOptions & { vary: Span[] }) => {
      // Before any file is read, which can take a while.
      if (!text.startsWith(SAVED)) axesFor({ methodology: readMethodology(text) }, options.vary);
      return onBacktest(terminal, text, options, async ({ definition, result }, inputs) => {
        const { sweepOnThreads } = await import('./sweep-threads.ts');
        const report = await sweepOnThreads(
          { definition, inputs: inputsFrom(inputs) },
          options.vary,
          terminal.progress,
        );
        terminal.progress?.(null);
        const columns = periodsTable(digestOf(result));
        return { ...report, sheets: [...report.sheets, { id: 'periods', title: 'Periods', columns }] };
      });
    });
}
