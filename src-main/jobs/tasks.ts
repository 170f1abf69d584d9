/** The work that is too slow for the thread that answers requests. Inputs and results cross by structured clone. */
import type { Workspace } from '../../db/workspace.ts';
import type { ExportFormat } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/api/workspace.ts';
import { reportOf } from '../../shared/runs/calculate.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';
import { installDemo } from '../demo/install.ts';
import { pickTable, render } from '../export/render.ts';
import { datasetReport, type FileToRead, importDataset, previewImport } from '../services/datasets.ts';
import { createRun } from '../services/runs.ts';

interface Export {
  readonly id: number;
  readonly format: ExportFormat;
  readonly table?: string | undefined;
}

export const TASKS = {
  previewImport: (_: Workspace, input: FileToRead) => previewImport(input),
  importDataset,
  createRun,
  installDemo: (workspace: Workspace, { open }: { open: RunKind }, progress: ReportProgress) =>
    installDemo(workspace, undefined, open, progress),
  exportRun: (workspace: Workspace, { id, format, table }: Export, progress: ReportProgress) =>
    render(pickTable(reportOf(workspace.runs.get(id)), table), format, progress),
  exportVersion: (workspace: Workspace, { id, format }: Export) =>
    render(datasetReport(workspace, id), format),
} satisfies Record<string, (workspace: Workspace, input: never, progress: ReportProgress) => unknown>;

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
