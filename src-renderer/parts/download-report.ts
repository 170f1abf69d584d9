import type { ExportFormat } from '../../shared/api/runs.ts';
import type { Report } from '../../shared/schema/report.ts';
import { send } from '../api/client.ts';
import { saveFile } from './save-file.ts';

/** Saves a report that was built in the window: all of it as a workbook, or its first sheet as CSV or JSON. */
export async function downloadReport(report: Report, format: ExportFormat, job?: string): Promise<void> {
  const json = format === 'xlsx' ? report : { ...report, sheets: report.sheets.slice(0, 1) };
  const response = await send('POST', `reports/export?format=${format}`, { json, job });
  saveFile(await response.blob(), report.title, format);
}
