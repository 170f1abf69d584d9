import { type Command, Option } from 'commander';
import type { Workspace } from '../../../db/workspace.ts';
import { type Column, getColumn, type Table, tabulate } from '../../../shared/core/table.ts';
import { checkCompared, compareReviews, letterOf } from '../../../shared/lab/compare.ts';
import { backtestLike, compareBacktests } from '../../../shared/lab/compare-backtests.ts';
import { firstDivergence } from '../../../shared/lab/first-divergence.ts';
import { reconcileLevels, reconcileWeights } from '../../../shared/lab/reconcile.ts';
import type { Ruling } from '../../../shared/market/matching/decision.ts';
import { withRecords } from '../../../shared/review/report.ts';
import type { Review } from '../../../shared/review/trace.ts';
import { calculate } from '../../../shared/runs/calculate.ts';
import { type Report, tableReport } from '../../../shared/schema/report.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { levelSeriesOf, loadRun, savedRun } from '../../services/runs.ts';
import { STORED } from './calculation.ts';
import { loadRulings } from './join-options.ts';
import {
  emit,
  inWorkspace,
  type OutputOptions,
  withOutput,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { type ReadingOptions, readTable, withReading } from './reading.ts';
import { findRun, findVersion } from './references.ts';
import type { ReviewOptions } from './review-options.ts';
import { onReview, SAVED, withSubject } from './review-subject.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

interface CompareOptions extends OutputOptions, WorkspaceOptions {
  readonly security?: string;
  readonly backtest?: string;
}

function divergenceReport(
  terminal: Terminal,
  reviews: readonly Review[],
  id: string,
  rulings: readonly Ruling[],
): Report {
  const divergence = firstDivergence(reviews, id, rulings);
  if (!divergence) tell(terminal, 'warning', [`No step differs for ${id}.`]);
  const table = tabulate(divergence?.figures ?? [], [
    ['step', 'First step that differs', 'text', () => divergence?.title ?? null],
    ['figure', 'Figure', 'text', ({ label }) => label],
    ...reviews.map(
      (_, i) =>
        [
          letterOf(i).toLowerCase(),
          letterOf(i),
          'text',
          ({ values }: { values: readonly string[] }) => values[i]!,
        ] as const,
    ),
  ]);
  return tableReport(`Where ${id} parts`, table);
}

function compare(
  terminal: Terminal,
  workspace: Workspace,
  references: readonly string[],
  { security, backtest }: CompareOptions,
): Report {
  checkCompared(references.length);
  const entries = references.map((reference) => findRun(workspace, reference));
  if (entries[0]?.kind === 'backtest') {
    if ((security ?? backtest) !== undefined)
      throw new UsageError(
        '--security and --backtest are for reviews and scenarios, and these are backtests.',
      );
    return compareBacktests(entries.map(({ id }) => savedRun(workspace, id, 'backtest')));
  }
  const runs = entries.map(({ id }) => savedRun(workspace, id, 'review'));
  const decisions = workspace.decisions.list();
  if (security !== undefined)
    return divergenceReport(
      terminal,
      runs.map(({ result }) => result),
      security,
      decisions,
    );
  if (backtest === undefined)
    return compareReviews(
      runs.map(({ name, result, inputs }) => ({ name, inputs, review: result })),
      decisions,
    );

  const model = savedRun(workspace, findRun(workspace, backtest).id, 'backtest');
  const { inputs } = loadRun(workspace, model.id);
  return compareBacktests(
    runs.map(({ name, definition }) =>
      calculate({ kind: 'backtest', name, definition: backtestLike(model.definition, definition) }, inputs),
    ),
  );
}

async function tableFrom(
  terminal: Terminal,
  source: string,
  kind: TableKind,
  options: ReadingOptions & WorkspaceOptions,
  input: string,
  mapping?: string,
): Promise<Table> {
  if (!source.startsWith(STORED))
    return (await readTable(terminal, source, kind, options, mapping, input)).table;
  return inWorkspace(
    options,
    (workspace) =>
      workspace.datasets.content(findVersion(workspace, source.slice(STORED.length), kind).id).table,
  );
}

interface Published {
  readonly published: string;
  readonly publishedMapping?: string;
}

const withPublished = (command: Command, what: string): Command =>
  command
    .requiredOption('--published <file>', `${what}: a file, or ${STORED}NAME`)
    .option('--published-mapping <file>', 'a saved mapping for --published');

export function addCompareCommands(program: Command, terminal: Terminal): void {
  withOutput(
    program
      .command('compare <runs...>')
      .description('two to four saved reviews, scenarios or backtests side by side'),
    { manyTables: true },
  )
    .option('--security <id>', 'give the first step at which they part for that security')
    .addOption(
      new Option('--backtest <run>', "backtest each on that saved backtest's data and calendar").conflicts(
        'security',
      ),
    )
    .addOption(workspaceOption())
    .action(async (references: string[], options: CompareOptions) =>
      emit(
        terminal,
        await inWorkspace(options, (workspace) => compare(terminal, workspace, references, options)),
        options,
      ),
    );

  withPublished(
    withSubject(
      program.command('reconcile').description("a review against published weights or a fund's holdings"),
    ),
    'Weights or holdings',
  )
    .addOption(
      new Option('--published-kind <kind>', 'the kind of table that it is')
        .choices(['current', 'universe'])
        .default('current'),
    )
    .action((text: string, options: ReviewOptions & Published & { publishedKind: TableKind }) =>
      onReview(terminal, text, options, async ({ result, inputs }) => {
        const published = await tableFrom(
          terminal,
          options.published,
          options.publishedKind,
          options,
          'published',
          options.publishedMapping,
        );
        const usesWorkspace = text.startsWith(SAVED) || options.published.startsWith(STORED);
        const rulingsFor = await loadRulings(
          options,
          [...inputs.map(({ role }) => role), 'published'],
          usesWorkspace,
        );
        const report = reconcileWeights(result, published, rulingsFor('published'));
        await emit(terminal, withRecords(report, result, inputs), options);
      }),
    );

  const levels = program
    .command('reconcile-levels <ours>')
    .description(`a level series (a file, ${STORED}NAME or ${SAVED}NAME) against a published one`)
    .option('--series <name>', "which of a run's level series; by default the first")
    .addOption(workspaceOption());
  withReading(withOutput(withPublished(levels, 'Levels'), { manyTables: true })).action(
    async (
      source: string,
      options: ReadingOptions & WorkspaceOptions & OutputOptions & Published & { series?: string },
    ) => {
      if (options.series !== undefined && !source.startsWith(SAVED))
        throw new UsageError(
          `--series chooses among the levels of a ${SAVED}NAME. For a file, use --map level=HEADER.`,
        );
      const series = (table: Table): [Column, Column] => [
        getColumn(table, 'date'),
        getColumn(table, 'level'),
      ];
      const ours = source.startsWith(SAVED)
        ? await inWorkspace(options, (workspace) =>
            levelSeriesOf(
              workspace.runs.get(findRun(workspace, source.slice(SAVED.length)).id),
              options.series,
            ),
          )
        : series(await tableFrom(terminal, source, 'levels', options, 'ours'));
      const published = series(
        await tableFrom(
          terminal,
          options.published,
          'levels',
          options,
          'published',
          options.publishedMapping,
        ),
      );
      await emit(terminal, reconcileLevels(ours, published), options);
    },
  );
}
