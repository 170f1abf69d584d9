/** The "Historical Data" of Investing.com, in the languages of its sites: date, close, open, high, low, volume and change. */
import { DATE } from '../../../shared/schema/tables/column-spec.ts';
import type { Grid } from '../grid/grid.ts';
import { columnOf, matchHeader } from '../grid/header.ts';
import { kindsOfSymbol, oneSeries } from '../layouts/one-series.ts';
import { type SourceFile, stemOf } from '../source.ts';
import type { Conventions } from '../values/cell.ts';
import { weighDecimalMarks } from '../values/numbers.ts';
import type { Vendor } from './vendor.ts';

const CLOSES = [
  'Price',
  'Zuletzt',
  'Dernier',
  'Último',
  'Cierre',
  'Laatste',
  'Ostatnio',
  'Şimdi',
  'Цена',
  '終値',
  '收盘',
  '종가',
];

const changeColumn = ({ headers }: Grid): number => headers.findLastIndex((header) => header.includes('%'));

/** By the places of the close and the change, or by the volume's name where the columns have been moved. */
function isHistory(grid: Grid): boolean {
  const [close, change] = [columnOf(grid, CLOSES), changeColumn(grid)];
  const isAsDownloaded =
    close === 1 && [5, 6].includes(change) && grid.header.slice(change + 1).every((cell) => cell === '');
  return (
    isAsDownloaded ||
    (close >= 0 && change >= 0 && grid.headers.includes('Vol.') && dateHeader(grid) !== undefined)
  );
}

const dateHeader = ({ headers }: Grid): string | undefined => matchHeader(DATE, headers)[0];

/** As in "USD_CNY Historical Data", "Datos históricos de Alfa (ALF)" and "ALF - Données Historiques". */
function symbolOf(file: SourceFile): string | undefined {
  const stem = stemOf(file);
  return (
    /(?<![A-Z])[A-Z]{3}_[A-Z]{3}(?![A-Z])/.exec(stem)?.[0] ??
    /^(.+?) (Stock Price History|Historical Data)/.exec(stem)?.[1] ??
    /\((\d*[A-Z][A-Z\d.]*)\)/.exec(stem)?.[1] ??
    /^(.+?)(?: -)? (Données Historiques|Historische Daten|Dados Históricos|Dati Storici)/i.exec(stem)?.[1]
  );
}

/**
 * One language may have either decimal mark, as Spanish does. A close of 10.074 leaves it open, but the change has two
 * decimals and so tells. The English sites differ on the order of day and month.
 */
function conventionsOf(grid: Grid): Partial<Conventions> {
  const isEnglish = columnOf(grid, ['Price']) >= 0;
  const change = changeColumn(grid);
  // A spreadsheet that has saved the file with semicolons may have rewritten the figures and not the percentages.
  const rows = grid.delimiter === ',' ? grid.rows.slice(0, 20) : [];
  const { mark } = weighDecimalMarks(rows.map(({ cells }) => cells[change] ?? ''));
  return isEnglish ? { decimal: 'point' } : { ...(mark && { decimal: mark }), dateOrder: 'dmy' };
}

export const investingCom: Vendor = {
  name: 'Investing.com history',
  kindsOf: (grid, file) => (isHistory(grid) ? kindsOfSymbol(symbolOf(file)) : []),
  read(grid, request) {
    const layout = oneSeries(grid, request, {
      close: columnOf(grid, CLOSES),
      volume: columnOf(grid, ['Vol.']),
      symbol: symbolOf(request.file),
    });
    return {
      ...layout,
      columns: { ...layout.columns, date: { source: dateHeader(grid) ?? grid.headers[0]! } },
      assumed: conventionsOf(grid),
      adjusted: 'splits',
    };
  },
};
