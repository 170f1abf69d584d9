import type { ColDef } from 'ag-grid-community';
import { formatCell } from '../../../shared/core/format.ts';
import { isFraction } from '../../../shared/core/formats.ts';
import { isNumeric } from '../../../shared/core/formats.ts';
import { clamp } from '../../../shared/core/math/compare.ts';
import { type Cell, type Column, type Table } from '../../../shared/core/table.ts';
import { shiftDecimal } from '../../../shared/schema/parameters/text.ts';

/** The grid's rows are only positions; the values stay in the table's columns. */
export interface RowRef {
  readonly row: number;
}

const CHARACTER = 7;
const PADDING = 20;
const HEADER_ICONS = 42;
const WIDEST = { name: 190, other: 420 };

function widthOf({ name, label, format, values }: Column): number {
  const step = Math.ceil(values.length / 300);
  let longest = 0;
  for (let row = 0; row < values.length; row += step)
    longest = Math.max(longest, formatCell(values[row] ?? null, format).length);
  // The header wraps onto two lines.
  const heading = Math.max(label.length * 0.55, ...label.split(' ').map((word) => word.length));
  const content =
    longest *
      (name === 'security_id'
        ? CHARACTER + 1
        : longest > 14 && format === 'text'
          ? CHARACTER - 0.4
          : CHARACTER) +
    PADDING;
  return clamp(
    Math.max(content, heading * CHARACTER + HEADER_ICONS),
    64,
    name === 'name' ? WIDEST.name : WIDEST.other,
  );
}

export function columnDefs(table: Table): ColDef<RowRef, Cell>[] {
  return table.map((column, index) => {
    const { label, format, values } = column;
    const cell = (data: RowRef | null | undefined): Cell => (data ? (values[data.row] ?? null) : null);
    const shown = (data: RowRef | null | undefined): string => formatCell(cell(data), format);
    const isPercent = isFraction(format);
    const width = widthOf(column);
    const isLastText = index === table.length - 1 && format === 'text';
    return {
      colId: String(index),
      headerName: label,
      ...(isLastText ? { flex: 1, minWidth: width } : { width }),
      pinned: index === 0 && table.length > 5 ? 'left' : undefined,
      cellDataType: false,
      wrapHeaderText: true,
      autoHeaderHeight: true,
      valueGetter: ({ data }) => cell(data),
      valueFormatter: ({ data }) => shown(data),
      getQuickFilterText: ({ data }) => shown(data),
      tooltipValueGetter: ({ data }) => shown(data),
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
