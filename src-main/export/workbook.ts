import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Report } from '../../shared/schema/report.ts';
import { ChartData } from './sheets/chart-data.ts';
import { summarySheet } from './sheets/summary-sheet.ts';
import { placesIn, tableSheet } from './sheets/table-sheet.ts';
import { sheetNamer } from './xlsx/addresses.ts';
import { writeXlsx } from './xlsx/write.ts';

/** The summary, if the report has anything for one, then a sheet for each table, and last the charts' data. */
export function toWorkbook(report: Report, progress?: ReportProgress): Buffer {
  const nameFor = sheetNamer();
  const hasSummary = report.facts.length > 0 || Boolean(report.overview?.length);
  const summaryName = hasSummary && nameFor('Summary');
  const sheets = report.sheets.map((sheet) => ({ ...sheet, name: nameFor(sheet.title) }));
  const chartData = new ChartData(nameFor('Chart data'));

  const summary = summaryName ? [summarySheet(summaryName, report, sheets, chartData)] : [];
  const places = placesIn(sheets);
  const tables = sheets.map((sheet) => tableSheet(sheet, places));
  return writeXlsx([...summary, ...tables, ...chartData.worksheets()], progress);
}
