/** Dividends and splits that stand beside the closes of a price history, where most days have none. */
import { columnSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import { columnOf, matchHeader } from '../grid/header.ts';
import { figureIn, isMissing } from '../values/numbers.ts';
import { isMapped, type LayoutRequest, type VendorLayout } from './layout.ts';

/** As in 4:1 and 3/2, with the new shares first. */
const RATIO = /^([\d.]+)\s*[:/]\s*([\d.]+)$/;

/** Leaves out the days on which the column is empty or holds a figure that means "none". */
function onlyDaysWithAction(index: number, none: readonly number[]): (grid: Grid) => Grid {
  const hasAction = ({ cells }: GridRow): boolean => {
    const cell = cells[index] ?? '';
    return !isMissing(cell) && !none.includes(figureIn(cell) ?? NaN);
  };
  return (grid) => ({ ...grid, rows: grid.rows.filter(hasAction) });
}

function dividendsIn(grid: Grid, index: number): VendorLayout {
  return {
    columns: { amount: { source: grid.headers[index]! } },
    rearrange: onlyDaysWithAction(index, [0]),
    dropsOtherColumns: true,
    notes: ['A dividend of 0 is no dividend.'],
  };
}

function splitsIn(grid: Grid, index: number): VendorLayout {
  const source = grid.headers[index]!;
  const days = onlyDaysWithAction(index, [0, 1]);
  const ratios = days(grid).rows.map(({ cells }) => String(cells[index]));
  const shares = (part: 1 | 2, otherwise?: string): Record<string, string> =>
    Object.fromEntries(ratios.map((ratio) => [ratio, RATIO.exec(ratio)?.[part] ?? otherwise ?? ratio]));
  const hasRatios = ratios.some((ratio) => RATIO.test(ratio));
  return {
    columns: {
      kind: { constant: 'split' },
      new_shares: hasRatios ? { source, values: shares(1) } : { source },
      ...(hasRatios && { old_shares: { source, values: shares(2, '1') } }),
      price: { source: null },
    },
    rearrange: days,
    dropsOtherColumns: true,
    notes: ['A split ratio of 0 or 1 is no split.'],
  };
}

/** Null for any other kind of table, and for a file that lists actions rather than days. */
export function actionsInHistory(grid: Grid, { kind, mapping }: LayoutRequest): VendorLayout | null {
  if (kind !== 'dividends' && kind !== 'events') return null;
  const has = (table: 'events' | 'prices', name: string): boolean =>
    matchHeader(columnSpec(table, name)!, grid.headers).length > 0;
  const splits = columnOf(grid, ['Stock Splits', 'Split Ratio', 'Split Coefficient', 'Split Factor']);
  if (kind === 'events') {
    const saysKind = has('events', 'kind') || isMapped(mapping.columns?.kind);
    return splits >= 0 && !saysKind ? splitsIn(grid, splits) : null;
  }
  const header = mapping.columns?.amount?.source ?? matchHeader(columnSpec(kind, 'amount')!, grid.headers)[0];
  const amounts = header ? columnOf(grid, [header]) : -1;
  const isHistory = !has('events', 'kind') && (splits >= 0 || columnOf(grid, ['Close', 'Adj Close']) >= 0);
  return amounts >= 0 && isHistory ? dividendsIn(grid, amounts) : null;
}
