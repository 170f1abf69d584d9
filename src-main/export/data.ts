import type { ExportFormat } from '../../shared/api/runs.ts';
import { toDelimited } from '../../shared/core/delimited.ts';
import { InputError } from '../../shared/core/errors.ts';
import { decimal } from '../../shared/core/format.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Table } from '../../shared/core/table.ts';
import { extrasIn, priceRowCount, type Prices, priceTable } from '../../shared/market/prices.ts';
import { tableReport } from '../../shared/schema/report.ts';
import { EXCEL_ROWS, render } from './render.ts';

export interface Data {
  readonly table: Table;
  readonly prices?: Prices | undefined;
}

/** A security at a time, since all of them can be longer than a string may be. */
export function* csvPieces({ table, prices }: Data, progress?: ReportProgress): Generator<string> {
  if (!prices) {
    yield toDelimited(table);
    return;
  }
  const extras = extrasIn(prices);
  for (const [i, series] of prices.entries()) {
    progress?.({ label: `Writing ${series.id}`, fraction: i / prices.length });
    const text = toDelimited(priceTable([series], extras));
    yield i === 0 ? text : text.slice(text.indexOf('\n') + 1);
  }
}

export function renderData(
  title: string,
  data: Data,
  format: ExportFormat,
  progress?: ReportProgress,
): Promise<Uint8Array> | Uint8Array {
  const { table, prices } = data;
  if (prices && format === 'csv')
    return Buffer.concat(Array.from(csvPieces(data, progress), (text) => Buffer.from(text)));
  if (prices && priceRowCount(prices) >= EXCEL_ROWS)
    throw new InputError(
      `${decimal(priceRowCount(prices), 0)} rows are too many for this format. Export them as CSV.`,
    );
  return render(tableReport(title, prices ? priceTable(prices) : table), format, progress);
}
