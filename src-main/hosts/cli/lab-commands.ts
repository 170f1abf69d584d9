import { type Command, InvalidArgumentError } from 'commander';
import { tabulate } from '../../../shared/core/table.ts';
import { checkFeasibility } from '../../../shared/lab/feasibility.ts';
import { flipReadings, readingsReport } from '../../../shared/lab/readings.ts';
import type { Span } from '../../../shared/lab/sweep.ts';
import { settleMethodology } from '../../../shared/methodologies/choice.ts';
import { stepGroup } from '../../../shared/methodologies/configure.ts';
import { methodologyText } from '../../../shared/methodologies/methodology-file.ts';
import { STEP_TYPES } from '../../../shared/methodologies/step-types.ts';
import { withRecords } from '../../../shared/review/report.ts';
import { inputsFrom, type LoadedInput } from '../../../shared/runs/calculate.ts';
import { type ReviewData, reviewData } from '../../../shared/runs/review.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { parseShare } from '../../../shared/schema/parameters/text.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { savedRun } from '../../services/runs.ts';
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
import type { Terminal } from './terminal.ts';

function collectSpan(text: string, earlier: readonly Span[] = []): Span[] {
  const [, key, from = '', to = '', points = '11'] = /^([^=]+)=([^:]+):([^:]+)(?::(\d+))?$/.exec(text) ?? [];
  if (key === undefined || Number.isNaN(parseShare(from) + parseShare(to)))
    throw new InvalidArgumentError(
      'It must have the form KEY=FROM:TO:POINTS, as in capping.issuer_max=2%:8%:13.',
    );
  return [...earlier, { key, from: parseShare(from), to: parseShare(to), points: Number(points) }];
}

const dataOf = ({ definition }: Calculated<'review'>, inputs: readonly LoadedInput[]): ReviewData =>
  reviewData(inputsFrom(inputs), definition.date);

export function addLabCommands(program: Command, terminal: Terminal): void {
  withSubject(
    program
      .command('sweep')
      .description("a review's measures over a range of one parameter, or a grid of two"),
  )
    .requiredOption('--vary <key=from:to:points>', 'a parameter and its range; once or twice', collectSpan)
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
  ).action((text: string, options: ReviewOptions) =>
    onReview(terminal, text, options, async ({ result, inputs }) => {
      const { default: loadHighs } = await import('highs');
      await emit(
        terminal,
        withRecords(checkFeasibility(await loadHighs(), result).report, result, inputs),
        options,
      );
    }),
  );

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
      const choice = text.startsWith(SAVED)
        ? await inWorkspace(
            options,
            (workspace) =>
              savedRun(workspace, findRun(workspace, text.slice(SAVED.length)).id, 'review', 'backtest')
                .result.methodology,
          )
        : readMethodology(text);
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
