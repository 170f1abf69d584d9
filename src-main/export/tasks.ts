import type { Workspace } from '../../db/workspace.ts';
import type { ExportFormat } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/api/workspace.ts';
import { reportOf } from '../../shared/runs/calculate.ts';
import { storedData } from '../services/datasets.ts';
import { renderData } from './data.ts';
import { pickTable, render } from './render.ts';

interface Export {
  readonly id: number;
  readonly format: ExportFormat;
  readonly table?: string | undefined;
}

export const EXPORT_TASKS = {
  exportRun: (workspace: Workspace, { id, format, table }: Export, progress: ReportProgress) =>
    render(pickTable(reportOf(workspace.runs.get(id)), table), format, progress),
  exportVersion: (workspace: Workspace, { id, format }: Export, progress: ReportProgress) => {
    const data = storedData(workspace, id);
    return renderData(data.name, data, format, progress);
  },
};
