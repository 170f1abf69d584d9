/** What `yfinance.download(...).to_csv()` writes: a row of fields and a row of tickers, in either order, over "Date". */
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { parsePair } from '../fx/pairs.ts';
import type { Grid } from '../grid/grid.ts';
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
  const filled = row.slice(1).filter(Boolean);
  return filled.filter((cell) => FIELDS.includes(fieldNamed(cell))).length * 2 > filled.length;
}

interface Stack {
  /** Of the row that says "Date". */
  readonly index: number;
  /** By column. The first column holds the dates. */
  readonly tickers: readonly string[];
  readonly fields: readonly string[];
}

function stackIn(rows: Rows): Stack | null {
  const texts = (row: readonly RawCell[]): string[] => row.map(String);
  const index = rows.findIndex(
    ([first, ...rest]) => /^date(time)?$/i.test(String(first)) && !rest.some(Boolean),
  );
  const above = rows
    .slice(0, Math.max(0, index))
    .filter((row) => row.some(Boolean))
    .slice(-2)
    .map(texts);
  const labelled = above.find((row) => /^ticker$/i.test(row[0]!));
  // A table of closes alone has its tickers in both rows, or only one row.
  const fields = above.find((row) => isOfFields(row) && row.slice(1).join() !== labelled?.slice(1).join());
  const tickers = labelled ?? (fields && above.find((row) => row !== fields));
  return tickers
    ? { index, tickers, fields: tickers.map((_, i) => (fields ? fieldNamed(fields[i] ?? '') : 'Close')) }
    : null;
}

const stackOf = ({ titleRows, header }: Grid): Stack | null => stackIn([...titleRows, header]);

/** A row for each day and ticker that has the field, as a price history has. */
function historyOf(grid: Grid, { tickers, fields }: Stack, field: string): Grid {
  const headers = ['Date', 'Ticker', field, 'Close'];
  const columns = fields.flatMap((each, index) => (each === field ? [index] : []));
  const rows = grid.rows.flatMap(({ number, cells }) =>
    columns.map((index) => ({ number, cells: [cells[0] ?? '', tickers[index]!, cells[index] ?? ''] })),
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
      i === 0 ? 'Date' : `${ticker} ${stack.fields[i] ?? ''}`,
    );
    return stack && { index: stack.index, names: names! };
  },

  kindsOf(grid) {
    const { tickers, fields } = stackOf(grid) ?? {};
    if (!tickers || !fields) return [];
    const isFx = tickers.slice(1).every((ticker) => ticker.endsWith('=X') || parsePair(ticker));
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
    const closes = grid.headers.filter((_, index) => index > 0 && isClose(index));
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
