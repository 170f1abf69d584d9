/** From the rows that a layout speaks of to typed columns. */
import type { Problem } from '../../../shared/core/errors.ts';
import { type TableKind, type TableSpec, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { FxMapping, Mapping } from '../../../shared/schema/tables/mapping.ts';
import { asQuoted, quotingOf } from '../fx/quoting.ts';
import type { Grid } from '../grid/grid.ts';
import type { Layout } from '../layouts/layout.ts';
import { emptyLog, type Log } from '../log.ts';
import { startsWithDigit } from '../source.ts';
import { bindColumns, type Binding } from './bindings.ts';
import { settleConventions } from './conventions.ts';
import { type ReadRows, readRows } from './rows.ts';
import type { TypedTable } from './typed-table.ts';

type TypingOptions = Pick<Mapping, 'decimal' | 'date_order' | 'move_dates' | 'skip_invalid_rows'>;

export interface Typed extends TypedTable, Pick<ReadRows, 'unknownValues'> {
  readonly grid: Grid;
  readonly spec: TableSpec;
  /** Every required column was found. */
  readonly isComplete: boolean;
  /** Present for exchange rates that have yet to be turned into outrights per USD. */
  readonly quoting: FxMapping | null;
  /** The list of the log that a bad row goes to. */
  readonly rejected: Problem[];
}

const isNegative = (text: string): boolean => !startsWithDigit(text) && /^[-−(]\s*[\d.,]*[1-9]/.test(text);

/** A forward cannot be negative, and a column that often is must be in points. */
function questionPoints({ rows }: Grid, bindings: readonly Binding[], log: Log): void {
  for (const { spec, header, cellOf } of bindings.filter(({ spec }) => spec.name.startsWith('forward'))) {
    const negative = rows.filter((row) => isNegative(String(cellOf(row))));
    if (negative.length > 1 && spec.sign) {
      const cause = 'Several forwards are negative. Are they points rather than outrights?';
      log.errors.push({ column: header, cause, option: '--fx-forwards points' });
    }
  }
}

function quotingIn(grid: Grid, { columns, fx, wide }: Layout): FxMapping | null {
  return quotingOf(grid.rows, bindColumns(grid, tableSpec('fx'), columns, emptyLog()), fx, wide !== null);
}

export function typeTable(
  grid: Grid,
  layout: Layout,
  kind: TableKind,
  options: TypingOptions,
  log: Log,
): Typed {
  const quoting = kind === 'fx' ? quotingIn(grid, layout) : null;
  const spec = quoting ? asQuoted(tableSpec(kind), quoting) : tableSpec(kind);
  const bindings = bindColumns(grid, spec, layout.columns, log);
  const isComplete = spec.columns.every(
    (each) => !each.required || bindings.some(({ spec }) => spec === each),
  );
  if (kind === 'fx' && !layout.fx.forwards) questionPoints(grid, bindings, log);

  const conventions = settleConventions(grid, grid.rows, bindings, options, log, layout.assumed);
  const rejected = options.skip_invalid_rows ? log.leftOut : log.errors;
  const before = log.errors.length;
  const read = readRows(grid.rows, bindings, conventions, rejected);
  // Leaving out the bad rows leads on only if some are good.
  const offered = read.rows.length > 0 ? log.errors.splice(before) : [];
  for (const error of offered) log.errors.push({ ...error, option: '--skip-invalid-rows' });
  return { ...read, kind, grid, spec, bindings, conventions, isComplete, quoting, rejected };
}
