import { isNumeric } from '../../shared/core/formats.ts';
import { findColumn, type Table, textsOf } from '../../shared/core/table.ts';
import { STEP_TYPES } from '../../shared/methodologies/step-types.ts';
import { withIdentity } from '../../shared/review/report.ts';
import type { Review, StepTrace } from '../../shared/review/trace.ts';
import type { GridTable } from '../parts/grid/table-tabs.tsx';
import { withGroupNames } from './group-names.ts';

/** A step's grid: who each row is, what the step decided, how it got there, and then the country and the sector. */
function securitiesAt(review: Review, { type, columns }: StepTrace): GridTable {
  const declared = STEP_TYPES.find((step) => step.type === type)?.decides;
  const decided = declared?.flatMap((name) => findColumn(columns, name) ?? []) ?? columns.slice(0, 1);
  const workings = columns.filter((column) => !decided.includes(column));
  // A verdict leaves many ties, so the first figure after it orders those.
  const firstFigure = decided.findIndex(({ format }) => isNumeric(format));
  const [id, ...descriptions] = withIdentity(review, []);
  return {
    title: 'Securities',
    columns: [id!, ...decided, ...workings, ...descriptions],
    sortedBy: decided.slice(0, Math.max(firstFigure, 0) + 1).map(({ name }) => name),
  };
}

/** A step's table of issuers, or of the bounds that it warns of, holds only their identifiers. */
function named(review: Review, { warnings }: StepTrace, table: Table): Table {
  const issuers = findColumn(table, 'issuer_id');
  if (issuers) {
    const groups = textsOf(issuers).map((key) => ({ dimension: 'issuer' as const, key }));
    return withGroupNames(review, table, issuers.name, groups);
  }
  const breaches = warnings.flatMap((warning) => warning.breaches ?? []);
  const listsBreaches = findColumn(table, 'ratio')?.values.every(
    (ratio, row) => ratio === breaches[row]?.ratio,
  );
  return listsBreaches ? withGroupNames(review, table, 'constraint', breaches) : table;
}

export const stepTables = (review: Review, step: StepTrace): GridTable[] => [
  securitiesAt(review, step),
  ...step.tables.map((table) => ({ ...table, columns: named(review, step, table.columns) })),
];
