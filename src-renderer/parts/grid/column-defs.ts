import type { ColDef } from 'ag-grid-community';
import { formatCell } from '../../../shared/core/format.ts';
import { isFraction, isNumeric } from '../../../shared/core/formats.ts';
import type { Cell, Table } from '../../../shared/core/table.ts';
import { shiftDecimal } from '../../../shared/schema/parameters/text.ts';
import { barScale, barStyle } from './cell-bars.ts';
import { widthFor, widthOf } from './column-width.ts';

/** The grid's rows are only positions; the values stay in the table's columns. */
export interface RowRef {
  readonly row: number;
}

/** A table with no more columns than this seldom scrolls sideways. */
const FEW_COLUMNS = 5;

/** The first column stays in sight. So do a security's identifier and name, where at most one column precedes them. */
function pinnedCount(table: Table): number {
  if (table.length <= FEW_COLUMNS) return 0;
  const id = table.slice(0, 2).findIndex(({ name }) => name === 'security_id');
  if (id < 0) return 1;
  return table[id + 1]?.name === 'name' ? id + 2 : id + 1;
}

/** The column that takes any spare width: a last one of text, or else the names. It is −1 if there is none. */
function flexiblePlace(table: Table): number {
  if (table.at(-1)?.format === 'text') return table.length - 1;
  return pinnedCount(table) === 0 ? table.findIndex(({ name }) => name === 'name') : -1;
}

const bars = (scale: number): ColDef<RowRef, Cell> => ({
  cellClassRules: { 'has-bar': () => true },
  cellStyle: ({ value }) => barStyle(value, scale),
});

export function columnDefs(table: Table, sortedBy: readonly string[]): ColDef<RowRef, Cell>[] {
  const [pinned, flexible] = [pinnedCount(table), flexiblePlace(table)];
  return table.map((column, index) => {
    const { name, label, format, values } = column;
    const cell = (data: RowRef | null | undefined): Cell => (data ? (values[data.row] ?? null) : null);
    const shown = (data: RowRef | null | undefined): string => formatCell(cell(data), format);
    const isPercent = isFraction(format);
    const [scale, isSorted] = [barScale(column), sortedBy.includes(name)];
    const width = widthOf(column, { isSorted, hasBars: scale > 0 });
    return {
      colId: String(index),
      headerName: label,
      ...(index === flexible ? { flex: 1, minWidth: width } : { width }),
      pinned: index < pinned ? 'left' : null,
      ...(isSorted && { initialSort: 'desc', initialSortIndex: sortedBy.indexOf(name) }),
      ...(scale > 0 && bars(scale)),
      cellDataType: false,
      wrapHeaderText: true,
      autoHeaderHeight: true,
      valueGetter: ({ data }) => cell(data),
      valueFormatter: ({ data }) => shown(data),
      getQuickFilterText: ({ data }) => shown(data),
      // Only text that is cut off needs a tooltip.
      tooltipValueGetter: ({ data, column: drawn }) =>
        drawn && 'getActualWidth' in drawn && widthFor(shown(data)) > drawn.getActualWidth()
          ? shown(data)
          : undefined,
      // Gaps stay at the bottom whichever way the column is sorted.
      comparator: (a, b, _nodeA, _nodeB, isDescending) => {
        if (a == null || b == null) return (Number(a == null) - Number(b == null)) * (isDescending ? -1 : 1);
        return a < b ? -1 : a > b ? 1 : 0;
      },
      ...(isNumeric(format)
        ? {
            type: 'rightAligned',
            filter: 'agNumberColumnFilter',
            sortingOrder: ['desc', 'asc', null],
            // A filter is typed in the unit on show: 5 for 5%.
            filterValueGetter: ({ data }) => {
              const value = cell(data);
              return isPercent && typeof value === 'number' ? shiftDecimal(value, 2) : value;
            },
          }
        : { filter: 'agTextColumnFilter', filterValueGetter: ({ data }) => shown(data) }),
    };
  });
}
