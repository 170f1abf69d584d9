import type { Workspace } from '../../db/workspace.ts';
import type { ExportFormat } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Report } from '../../shared/schema/report.ts';
import { storedData } from '../services/datasets.ts';
import { loadRun } from '../services/runs.ts';
import { renderAudit } from './audit/index.ts';
import { renderData } from './data.ts';
import { renderFactsheet, renderFactsheetPdf } from './factsheet/index.ts';
import { pickTable, render } from './render.ts';
import { exportedReport } from './run-report.ts';

interface Output {
  readonly format: ExportFormat;
  readonly table?: string | undefined;
}

type Export = Output & { readonly id: number };

export const EXPORT_TASKS = {
  exportReport: (
    _: Workspace,
    { report, format, table }: Output & { readonly report: Report },
    progress: ReportProgress,
  ) => render(pickTable(report, table), format, progress),
  exportRun: (workspace: Workspace, { id, format, table }: Export, progress: ReportProgress) =>
    render(
      pickTable(
        exportedReport(workspace.runs.get(id), () => loadRun(workspace, id).inputs, {
          table,
          out: { format },
        }),
        table,
      ),
      format,
      progress,
    ),
  exportAudit: (
    workspace: Workspace,
    { id, day }: { id: number; day?: string | undefined },
    progress: ReportProgress,
  ) => renderAudit(workspace.runs.get(id), () => loadRun(workspace, id).inputs, day, progress),
  exportFactsheet: (workspace: Workspace, { id }: { id: number }) =>
    renderFactsheet(workspace.runs.get(id), () => loadRun(workspace, id).inputs),
  exportFactsheetPdf: (workspace: Workspace, { id }: { id: number }) =>
    renderFactsheetPdf(workspace.runs.get(id), () => loadRun(workspace, id).inputs),
  exportVersion: (workspace: Workspace, { id, format }: Export, progress: ReportProgress) => {
    const data = storedData(workspace, id);
    return renderData(data.name, data, format, progress);
  },
};
