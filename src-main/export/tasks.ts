import type { Workspace } from '../../db/workspace.ts';
import type { ExportFormat } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/api/workspace.ts';
import type { Report } from '../../shared/report/report.ts';
import { reportOf } from '../../shared/runs/calculate.ts';
import { storedData } from '../services/datasets.ts';
import { renderData } from './data.ts';
import { pickTable, render } from './render.ts';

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
    render(pickTable(reportOf(workspace.runs.get(id)), table), format, progress),
  exportVersion: (workspace: Workspace, { id, format }: Export, progress: ReportProgress) => {
    const data = storedData(workspace, id);
    return renderData(data.name, data, format, progress);
  },
};
