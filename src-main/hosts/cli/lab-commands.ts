import type { Command } from 'commander';
import { tabulate } from '../../../shared/core/table.ts';
import { diagnose, loosening } from '../../../shared/lab/diagnosis.ts';
import { flipReadings, readingsReport } from '../../../shared/lab/readings.ts';
import type { Span } from '../../../shared/lab/sweep.ts';
import { settleMethodology } from '../../../shared/methodologies/choice.ts';
import { stepGroup } from '../../../shared/methodologies/configure.ts';
import { methodologyText } from '../../../shared/methodologies/methodology-file.ts';
import { STEP_TYPES } from '../../../shared/methodologies/step-types.ts';
import { withRecords } from '../../../shared/review/report.ts';
import type { Methodology } from '../../../shared/review/trace.ts';
import { inputsFrom, type LoadedInput } from '../../../shared/runs/calculate.ts';
import { type ReviewData, reviewData } from '../../../shared/runs/review.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { savedRun } from '../../services/runs.ts';
import { addBacktestLabCommands } from './backtest-lab-commands.ts';
import { parseOverrides } from './calculation.ts';
import {
  collectPairs,
  emit,
  inWorkspace,
  type OutputOptions,
  type Pairs,
  withOutput,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { findRun } from './references.ts';
import { groupsOf, methodologyArgument, readMethodology, type ReviewOptions } from './review-options.ts';
import { onReview, SAVED, withSubject } from './review-subject.ts';
import { addRiskCommands } from './risk-commands.ts';
import type { Terminal } from './terminal.ts';
import { varyOption } from './vary-option.ts';

const dataOf = ({ definition }: Calculated<'review'>, inputs: readonly LoadedInput[]): ReviewData =>
  reviewData(inputsFrom(inputs), definition.date);

/** A preset, a file, or that of a saved run. */
const methodologyOf = async (text: string, options: WorkspaceOptions): Promise<string | Methodology> =>
  text.startsWith(SAVED)
    ? inWorkspace(
        options,
        (workspace) =>
          savedRun(workspace, findRun(workspace, text.slice(SAVED.length)).id, 'review', 'backtest').result
            .methodology,
      )
    : readMethodology(text);

export function addLabCommands(program: Command, terminal: Terminal): void {
  addRiskCommands(program, terminal);
  addBacktestLabCommands(program, terminal);

  withSubject(
    program
      .command('sweep')
      .description("a review's measures over a range of one parameter, or a grid of two"),
  )
    .addOption(varyOption())
    .action((text: string, options: ReviewOptions & { vary: Span[] }) =>
      onReview(terminal, text, options, async (run, inputs) => {
        const { sweepOnThreads } = await import('./sweep-threads.ts');
        const report = await sweepOnThreads(
          { definition: run.definition, data: dataOf(run, inputs) },
          options.vary,
          terminal.progress,
        );
        terminal.progress?.(null);
        await emit(terminal, withRecords(report, run.result, run.inputs), options);
      }),
    );

  withSubject(
    program
      .command('feasibility')
      .description("whether a review's bounds can be met at all, and if not, which conflict"),
  ).action(async (text: string, options: ReviewOptions) => {
    const loosened = Object.entries(loosening(await methodologyOf(text, options)));
    const set = [
      ...(options.set ?? []),
      ...loosened.map(([key, value]): Pairs[number] => [key, String(value)]),
    ];
    await onReview(terminal, text, { ...options, set }, async ({ result, inputs }) => {
      const { default: loadHighs } = await import('highs');
      await emit(terminal, withRecords(diagnose(await loadHighs(), result).report, result, inputs), options);
    });
  });

  withSubject(
    program
      .command('readings')
      .description('flip each of our readings, and rank them by the weight that moves'),
  ).action((text: string, options: ReviewOptions) =>
    onReview(terminal, text, options, (run, inputs) =>
      emit(
        terminal,
        withRecords(
          readingsReport(flipReadings(run.definition, dataOf(run, inputs))),
          run.result,
          run.inputs,
        ),
        options,
      ),
    ),
  );

  program
    .command('methodology')
    .description('print a methodology as a JSON file to change and share')
    .addArgument(methodologyArgument(`; or ${SAVED}NAME`))
    .option('--set <key=value>', 'change a parameter; repeatable', collectPairs)
    .addOption(workspaceOption())
    .action(async (text: string, options: WorkspaceOptions & { set?: Pairs }) => {
      const choice = await methodologyOf(text, options);
      terminal.out(methodologyText(settleMethodology(choice, parseOverrides(groupsOf(choice), options.set))));
    });

  withOutput(
    program.command('steps').description('list the types of step that a methodology can have'),
  ).action((options: OutputOptions) => {
    const table = tabulate(STEP_TYPES, [
      ['type', 'Type', 'text', ({ type }) => type],
      ['title', 'Title', 'text', ({ type }) => stepGroup({ id: type, type }).title],
      ['parameters', 'Parameters', 'text', ({ parameters }) => Object.keys(parameters.shape).join(' ')],
      ['rule', 'Rule, at its defaults', 'text', (step) => step.describe(step.parameters.parse({})).rule],
    ]);
    return emit(terminal, tableReport('Steps', table), options);
  });
}
