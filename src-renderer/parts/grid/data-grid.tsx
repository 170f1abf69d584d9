import './grid.css';
import type {
  CellKeyDownEvent,
  FullWidthCellKeyDownEvent,
  GridApi,
  RowSelectionOptions,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { type ReactNode, use, useEffect, useMemo, useState } from 'react';
import { count, decimal } from '../../../shared/core/format.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { pickRows, rowCount, type Table } from '../../../shared/core/table.ts';
import { copyTable } from './clipboard.ts';
import { ColumnChooser } from './column-chooser.tsx';
import { columnDefs, type RowRef } from './column-defs.ts';
import { CopyButton, type CopyState } from './copy-button.tsx';
import { GridExport } from './grid-export.tsx';
import { headerHints } from './header-hints.ts';
import { SecurityNames, withNames } from './security-names.ts';
import { gridTheme, styleNonce } from './setup.ts';
import { useHiddenColumns } from './use-hidden-columns.ts';

interface Props {
  readonly label: string;
  readonly table: Table;
  /** The names of the columns by which it opens sorted, largest first. */
  readonly sortedBy?: readonly string[] | undefined;
  /** The row to highlight and bring into view. */
  readonly pickedRow?: number | undefined;
  /** Called on a click, or on Enter. */
  readonly onPickRow?: ((row: number) => void) | undefined;
  /** Shown at the start of the toolbar, in place of the label. */
  readonly heading?: ReactNode;
}

const ROW_SELECTION: RowSelectionOptions<RowRef> = {
  mode: 'multiRow',
  checkboxes: false,
  headerCheckbox: false,
  enableClickSelection: true,
  selectAll: 'filtered',
};

const UNSORTED: readonly string[] = [];

const rowId = ({ data }: { data: RowRef }): string => String(data.row);

/** The table as it is sorted and filtered, and with its columns as they have been moved. */
function tableAsShown(grid: GridApi<RowRef>, table: Table, selectedOnly: boolean): Table {
  const rows: number[] = [];
  grid.forEachNodeAfterFilterAndSort((node) => {
    if (node.data && (!selectedOnly || node.isSelected())) rows.push(node.data.row);
  });
  return pickRows(
    grid.getAllDisplayedColumns().flatMap((column) => table[Number(column.getColId())] ?? []),
    rows,
  );
}

export function DataGrid({
  label,
  table: given,
  sortedBy = UNSORTED,
  pickedRow,
  onPickRow,
  heading,
}: Props): ReactNode {
  const names = use(SecurityNames);
  const table = useMemo(() => withNames(given, names), [given, names]);
  const [hidden, hide] = useHiddenColumns(table);
  const [grid, setGrid] = useState<GridApi<RowRef> | null>(null);
  const [search, setSearch] = useState('');
  const [shownRows, setShownRows] = useState<number | null>(null);
  const [copyState, setCopyState] = useState<CopyState>('ready');
  const columns = useMemo(() => columnDefs(table, sortedBy), [table, sortedBy]);
  const rows = useMemo(() => range(rowCount(table)).map((row) => ({ row })), [table]);

  useEffect(() => {
    if (!grid || grid.isDestroyed()) return;
    grid.setGridAriaProperty('label', label);
    const node = pickedRow === undefined ? undefined : grid.getRowNode(String(pickedRow));
    if (!node || node.isSelected()) return;
    node.setSelected(true, true);
    if (node.rowIndex !== null) grid.ensureIndexVisible(node.rowIndex);
  }, [grid, label, pickedRow, rows]);

  // This is kept out of the columns' definitions, since new ones would undo the user's widths and order.
  useEffect(() => {
    if (!grid || grid.isDestroyed()) return;
    const state = table.map(({ name }, place) => ({ colId: String(place), hide: hidden.includes(name) }));
    const changed = state.filter(
      ({ colId, hide: isHidden }) => grid.getColumn(colId)?.isVisible() === isHidden,
    );
    if (changed.length > 0) grid.applyColumnState({ state: changed });
  }, [grid, table, hidden]);

  const shown = (selectedOnly = false): Table => (grid ? tableAsShown(grid, table, selectedOnly) : table);
  const copy = (selectedOnly: boolean): void => {
    void copyTable(shown(selectedOnly)).then(
      () => setCopyState('copied'),
      () => setCopyState('refused'),
    );
  };

  const onCellKeyDown = ({
    event,
    node,
  }: CellKeyDownEvent<RowRef> | FullWidthCellKeyDownEvent<RowRef>): void => {
    if (!(event instanceof KeyboardEvent) || !node.data) return;
    if (event.key === 'Enter') onPickRow?.(node.data.row);
    if (event.key.toLowerCase() === 'c' && (event.ctrlKey || event.metaKey)) {
      if (!node.isSelected()) node.setSelected(true, true);
      copy(true);
    }
  };

  const isFiltered = shownRows !== null && shownRows < rows.length;
  return (
    <section className="panel grid-panel" aria-label={label} onBlur={() => setCopyState('ready')}>
      <div className="toolbar">
        {heading ?? <h3>{label}</h3>}
        <span className="muted row-count">
          {isFiltered && `${decimal(shownRows, 0)} of `}
          {count(rows.length, 'row')}
        </span>
        <input
          type="search"
          placeholder="Search"
          aria-label={`Search ${label}`}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        {table.length > 2 && <ColumnChooser table={table} hidden={hidden} onHide={hide} />}
        <CopyButton state={copyState} onClick={() => copy(false)} />
        <GridExport title={label} shown={shown} />
      </div>
      <div className="grid" {...headerHints(table)}>
        <AgGridReact<RowRef>
          theme={gridTheme}
          styleNonce={styleNonce}
          columnDefs={columns}
          rowData={rows}
          getRowId={rowId}
          rowSelection={ROW_SELECTION}
          quickFilterText={search}
          animateRows={false}
          suppressDragLeaveHidesColumns
          tooltipShowDelay={300}
          // Tab leaves the grid, as it leaves any other control; the arrow keys move within it.
          tabToNextCell={() => false}
          tabToNextHeader={() => false}
          onGridReady={({ api }) => setGrid(api)}
          onModelUpdated={({ api }) => setShownRows(api.getDisplayedRowCount())}
          onRowClicked={({ data }) => data && onPickRow?.(data.row)}
          onCellKeyDown={onCellKeyDown}
        />
      </div>
    </section>
  );
}
