import type {
  AddedRun,
  Checked,
  Folder,
  Restored,
  Verification,
  WorkspaceOverview,
} from '../../shared/api/workspace.ts';
import { call, send } from '../api/client.ts';
import { upload } from '../api/uploads.ts';

export const workspaceApi = {
  overview: () => call<WorkspaceOverview>('GET', 'workspace/overview'),
  folder: (path: string | null) =>
    call<Folder>('GET', path === null ? 'folder' : `folder?path=${encodeURIComponent(path)}`),
  create: (file: string) => send('POST', 'workspace/new', { json: { file } }),
  open: (file: string) => send('POST', 'workspace/open', { json: { file } }),
  backUp: (file?: string, job?: string) =>
    call<{ file: string }>('POST', 'workspace/backups', { json: { file }, job }),
  restore: (file: string) => call<Restored>('POST', 'workspace/restore', { json: { file } }),
  check: (job: string) => call<Checked>('POST', 'workspace/check', { job }),

  verify: (id: number, job: string) => call<Verification>('POST', `runs/${id}/verify`, { job }),
  share: async (id: number) => (await send('GET', `runs/${id}/share`)).blob(),
  addRuns: async (file: File, job: string) =>
    call<AddedRun[]>('POST', 'shared-runs', { json: { uploadId: (await upload(file, job)).id }, job }),
};
