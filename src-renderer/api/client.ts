import type { ImportPreview, ImportRequest, PreviewRequest, SavedMapping } from '../../shared/api/imports.ts';
import type { CurrencyWeightsRequest, DemoChoice, ExportFormat, RunRequest } from '../../shared/api/runs.ts';
import type { Dataset, DatasetContent, StoredVersion, WorkspaceInfo } from '../../shared/api/workspace.ts';
import type { Progress } from '../../shared/core/progress.ts';
import type { Table } from '../../shared/core/table.ts';
import type { Run, RunEntry } from '../../shared/runs/run.ts';
import type { Report } from '../../shared/schema/report.ts';
import { call, cancel, send } from './http.ts';

export { call, send };

export const api = {
  workspace: () => call<WorkspaceInfo>('GET', 'workspace'),
  installDemo: (open: DemoChoice, job: string) => call<RunEntry>('POST', `demo?open=${open}`, { job }),
  progress: (job: string) => call<Progress | null>('GET', `jobs/${job}`),
  cancel,

  preview: (json: PreviewRequest) => call<ImportPreview>('POST', 'imports/preview', { json }),
  importFile: (json: ImportRequest, job: string) => call<StoredVersion>('POST', 'imports', { json, job }),
  mappings: () => call<SavedMapping[]>('GET', 'mappings'),
  deleteMapping: (id: number) => send('DELETE', `mappings/${id}`),

  datasets: () => call<Dataset[]>('GET', 'datasets'),
  content: (versionId: number) => call<DatasetContent>('GET', `versions/${versionId}`),
  prices: (versionId: number, id: string) =>
    call<Table>('GET', `versions/${versionId}/prices?security=${encodeURIComponent(id)}`),
  renameDataset: (id: number, name: string) => call<Dataset>('PATCH', `datasets/${id}`, { json: { name } }),
  deleteDataset: (id: number) => send('DELETE', `datasets/${id}`),
  deleteVersion: (id: number) => send('DELETE', `versions/${id}`),

  runs: () => call<RunEntry[]>('GET', 'runs'),
  run: (id: number) => call<Run>('GET', `runs/${id}`),
  createRun: (json: RunRequest, job: string) => call<RunEntry>('POST', 'runs', { json, job }),
  ask: (id: number, json: object) => call<Report>('POST', `runs/${id}/query`, { json }),
  renameRun: (id: number, name: string) => call<RunEntry>('PATCH', `runs/${id}`, { json: { name } }),
  deleteRun: (id: number) => send('DELETE', `runs/${id}`),
  keepWeights: (id: number, name: string) =>
    call<StoredVersion>('POST', `runs/${id}/weights`, { json: { name } }),
  keepLevels: (id: number, name: string, series: string) =>
    call<StoredVersion>('POST', `runs/${id}/levels`, { json: { name, series } }),
  currencyWeights: (json: CurrencyWeightsRequest) =>
    call<StoredVersion>('POST', 'currency-weights', { json }),

  exportFile: async (what: 'runs' | 'versions', id: number, format: ExportFormat, job: string) =>
    (await send('GET', `${what}/${id}/export?format=${format}`, { job })).blob(),
};
