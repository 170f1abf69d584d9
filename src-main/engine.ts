/**
 * What a script gets from `import … from 'index-workbench'`. It needs no workspace and loads no SQLite.
 *
 * @module index-workbench
 */

// One function for each job.
export * from './library/currencies.ts';
export * from './library/files.ts';
export * from './library/levels.ts';
export * from './library/review-analysis.ts';
export * from './library/reviews.ts';

// What the jobs take and give.
export type { JobOptions, Outcome, PlainRecord } from './library/outcome.ts';
export type { CrosswalkRow, FittingOptions, FundHistory } from './library/fitting.ts';
export type { MethodologyChoice, ReviewOptions } from './library/review-job.ts';
export type * from './library/rows.ts';
export type { FileInput, History, ReadOptions, Source } from './library/sources.ts';
export type { Explanation } from '../shared/methodologies/explain.ts';
export type { Methodology, ReviewKind, ReviewSummary } from '../shared/review/trace.ts';
export type { Mapping } from '../shared/schema/tables/mapping.ts';
export { InputError, type Problem } from '../shared/core/errors.ts';
export { PRESETS } from '../shared/methodologies/presets.ts';
export { ENGINE_VERSION } from '../shared/core/version.ts';

// The parts that the jobs are made of, for a script that reads its inputs once and calculates many times.
export type { ExportFormat } from '../shared/api/runs.ts';
export type { Cell, Table } from '../shared/core/table.ts';
export { explain } from '../shared/methodologies/explain.ts';
export {
  calculate,
  levelsOf,
  type LoadedInput,
  queryRun,
  reportOf,
  warningsOf,
} from '../shared/runs/calculate.ts';
export { CALCULATORS, type RunKind } from '../shared/runs/kinds.ts';
export type { Calculated } from '../shared/runs/run.ts';
export type { Report } from '../shared/schema/report.ts';
export { render } from './export/render.ts';
export { recordsOf } from './library/outcome.ts';
export { readInput } from './library/sources.ts';
