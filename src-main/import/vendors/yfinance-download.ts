/** What `yfinance.download(...).to_csv()` writes: a row of fields and a row of tickers, in either order, over "Date". */
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { parsePair } from '../fx/pairs.ts';
import type { Grid } from '../grid/grid.ts';
import { filledCells } from '../grid/header.ts';
import { actionsInHistory } from '../layouts/actions.ts';
import type { LayoutRequest, VendorLayout } from '../layouts/layout.ts';
import { nameOfSeries } from '../layouts/series-names.ts';
import { looseKey, type RawCell, type Rows } from '../source.ts';
import type { Vendor } from './vendor.ts';

const FIELDS = [
  'Open',
  'High',
  'Low',
  'Close',
  'Adj Close',
  'Volume',
  'Dividends',
  'Stock Splits',
  'Capital Gains',
];

/** In yfinance's own spelling, if it is one of its fields. */
const fieldNamed = (text: string): string =>
  FIELDS.find((field) => looseKey(field) === looseKey(text)) ?? text;

function isOfFields(row: readonly string[]): boolean {
  const filled = row.filter(Boolean);
  return filled.filter((cell) => FIELDS.includes(fieldNamed(cell))).length * 2 > filled.length;
}

interface Stack {
  /** Of the row that says "Date", and of the column in which it does. */
  readonly index: number;
  readonly dates: number;
  /** By column. They are empty for the dates, and for a column that the user has added. */
  readonly tickers: readonly string[];
  readonly fields: readonly string[];
}

const isDateLabel = (cell: RawCell): boolean => /^date(time)?$/i.test(String(cell));

/** The row that says "Date" is otherwise empty, but for the header of a column or two of the user's own. */
function stackIn(rows: Rows): Stack | null {
  const index = rows.findIndex((row) => row.some(isDateLabel));
  const dateRow = rows[index] ?? [];
  const dates = dateRow.findIndex(isDateLabel);
  const above = rows
    .slice(0, Math.max(0, index))
    .filter((row) => row.some(Boolean))
    .slice(-2);
  const labelledAt = above.findIndex((row) => /^ticker$/i.test(String(row[dates])));
  const ownColumns = filledCells(dateRow) - 1;
  if (ownColumns > 0 && (labelledAt < 0 || ownColumns * 2 >= filledCells(above[labelledAt]!))) return null;

  const titles = above.map((row) => row.map((cell, i) => (dateRow[i] ? '' : String(cell))));
  const labelled = titles[labelledAt];
  // A table of closes alone has its tickers in both rows, or only one row.
  const fields = titles.find((row) => isOfFields(row) && row.join() !== labelled?.join());
  const tickers = labelled ?? (fields && titles.find((row) => row !== fields));
  if (!tickers) return null;
  const fieldOf = (ticker: string, i: number): string =>
    ticker && (fields ? fieldNamed(fields[i] ?? '') : 'Close');
  return { index, dates, tickers, fields: tickers.map(fieldOf) };
}

const stackOf = ({ titleRows, header }: Grid): Stack | null => stackIn([...titleRows, header]);

/** A row for each day and ticker that has the field, as a price history has. */
function historyOf(grid: Grid, { dates, tickers, fields }: Stack, field: string): Grid {
  const headers = ['Date', 'Ticker', field, 'Close'];
  const columns = fields.flatMap((each, index) => (each === field ? [index] : []));
  const rows = grid.rows.flatMap(({ number, cells }) =>
    columns.map((index) => ({ number, cells: [cells[dates] ?? '', tickers[index]!, cells[index] ?? ''] })),
  );
  return { ...grid, header: headers, headers, rows };
}

function actions(grid: Grid, stack: Stack, request: LayoutRequest): VendorLayout {
  const history = (wide: Grid): Grid =>
    historyOf(wide, stack, request.kind === 'events' ? 'Stock Splits' : 'Dividends');
  const layout = actionsInHistory(history(grid), request) ?? {};
  return {
    ...layout,
    columns: { security_id: { source: 'Ticker' }, ...layout.columns },
    rearrange: (wide) => layout.rearrange?.(history(wide)) ?? history(wide),
  };
}

export const yfinanceDownload: Vendor = {
  name: 'yfinance download',

  findHeader(rows) {
    const stack = stackIn(rows);
    const names = stack?.tickers.map((ticker, i) =>
      i === stack.dates
        ? 'Date'
        : ticker
          ? `${ticker} ${stack.fields[i]!}`
          : String(rows[stack.index]![i] ?? ''),
    );
    return stack && { index: stack.index, names: names! };
  },

  kindsOf(grid) {
    const { tickers, fields } = stackOf(grid) ?? {};
    if (!tickers || !fields) return [];
    const isFx = tickers.filter(Boolean).every((ticker) => ticker.endsWith('=X') || parsePair(ticker));
    const kinds: TableKind[] = isFx ? ['fx', 'prices'] : ['prices', 'fx', 'levels'];
    if (fields.includes('Dividends')) kinds.push('dividends');
    if (fields.includes('Stock Splits')) kinds.push('events');
    return kinds;
  },

  read(grid, request) {
    const { kind, mapping } = request;
    const stack = stackOf(grid)!;
    const { tickers, fields } = stack;
    if (kind === 'dividends' || kind === 'events') return actions(grid, stack, request);
    const close = fieldNamed(
      mapping.columns?.price?.source ?? (fields.includes('Close') ? 'Close' : 'Adj Close'),
    );
    const isClose = (index: number): boolean => fields[index] === close;
    const closes = grid.headers.filter((_, index) => isClose(index));
    if (kind === 'levels') return closes.length === 1 ? { columns: { level: { source: closes[0]! } } } : {};
    return {
      isWide: true,
      nameSeries(_, index) {
        if (!tickers[index]) return null;
        if (kind === 'fx') return isClose(index) ? nameOfSeries(kind, tickers[index]) : 'ignored';
        if (isClose(index)) return { key: tickers[index] };
        return fields[index] === 'Volume' ? { key: tickers[index], column: 'volume' } : 'ignored';
      },
      // Yahoo writes TWD=X for USDTWD=X.
      fx: { quotes: 'per-base' },
      adjusted: fields.includes('Adj Close') && close !== 'Adj Close' ? 'splits' : 'splits and dividends',
      notes: [`The ${kind === 'fx' ? 'spot' : 'price'} is each ticker's "${close}".`],
    };
  },
};
