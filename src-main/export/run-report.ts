import type { ExportFormat } from '../../shared/api/runs.ts';
import { ENGINE_VERSION } from '../../shared/core/version.ts';
import {
  type AnalysisOptions,
  fullReport,
  type LoadInputs,
  queryForTable,
} from '../../shared/runs/analysis/full-report.ts';
import { queryRun, reportOf, warningsOf } from '../../shared/runs/calculate.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import type { Calculated, Run } from '../../shared/runs/run.ts';
import type { Fact, Report, ReportSheet } from '../../shared/schema/report.ts';

/** A run's report, whose summary also says what made it and when. */
export function runReport(run: Calculated | Run): Report {
  const report = reportOf(run);
  const saved = 'createdAt' in run ? run : undefined;
  const origin: Fact[] = [
    ['Warnings', warningsOf(run).length, 'integer'],
    ['Kind of run', CALCULATORS[run.kind].label],
    ['Engine version', saved?.engineVersion ?? ENGINE_VERSION],
  ];
  if (saved) origin.push(['Saved (UTC)', saved.createdAt.slice(0, 16).replace('T', ' ')]);
  const isNew = ([label]: Fact): boolean => !report.facts.some(([each]) => each === label);
  return { ...report, facts: [...report.facts, ...origin.filter(isNew)] };
}

interface Wanted extends AnalysisOptions {
  readonly table?: string | undefined;
  /** The file that is written. Without one, a table is printed. */
  readonly out?: { readonly format: ExportFormat } | undefined;
}

/** The report with as much of its analysis as the export will show. Only a workbook shows all of it. */
export function exportedReport(
  run: Calculated | Run,
  loadInputs: LoadInputs,
  { table, out, ...options }: Wanted,
): Report {
  const question = run.kind === 'backtest' && table !== undefined && queryForTable(table, options);
  if (question) return queryRun(run, loadInputs(), question);
  const report = runReport(run);
  const isEnough =
    table === undefined ? out?.format !== 'xlsx' : report.sheets.some(({ id }) => id === table);
  return isEnough ? report : fullReport(run, report, loadInputs, options);
}

/** The sheets that say how the run was made. */
export const recordOf = ({ sheets }: Report): ReportSheet[] =>
  sheets.filter(({ id }) => ['warnings', 'parameters', 'inputs'].includes(id));
