import { dirname } from 'node:path';
import { Hono } from 'hono';
import {
  addRunsRequest,
  backupRequest,
  fileRequest,
  WORKSPACE_EXTENSION,
  type WorkspaceOverview,
} from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import { backupsOf, describeFiles, listFolder, typedPath, withExtension } from '../workspaces/disk.ts';
import type { RecentWorkspaces } from '../workspaces/recent.ts';
import { bodyOf, download, idOf, jobOf, type Services } from './http.ts';

export interface Switchboard {
  readonly recent: RecentWorkspaces;
  /** A file that is refused leaves the present workspace open. */
  readonly open: (file: string, options?: { isNew?: boolean }) => Promise<void>;
  /** The same file again, which a restore may have replaced. */
  readonly reopen: () => Promise<void>;
}

export function workspaceRoutes({ workspace, jobs, uploads }: Services, switchboard: Switchboard): Hono {
  const { file } = workspace;
  return new Hono()
    .get('/workspace', (c) => c.json(workspace.info()))
    .get('/workspace/overview', (c) => {
      const [own] = describeFiles([file]);
      if (!own) throw new InputError([{ file, cause: 'The workspace has been moved or deleted.' }]);
      const recent = describeFiles(switchboard.recent.list().filter((each) => each !== file));
      return c.json({ ...own, recent, backups: backupsOf(file) } satisfies WorkspaceOverview);
    })
    .get('/folder', (c) => c.json(listFolder(typedPath(c.req.query('path') ?? dirname(file)))))
    .post('/workspace/new', async (c) => {
      const path = withExtension(typedPath((await bodyOf(c, fileRequest)).file));
      await switchboard.open(path, { isNew: true });
      return c.body(null, 204);
    })
    .post('/workspace/open', async (c) => {
      await switchboard.open(typedPath((await bodyOf(c, fileRequest)).file));
      return c.body(null, 204);
    })
    .post('/workspace/backups', async (c) => {
      const { file: given } = await bodyOf(c, backupRequest);
      const backup = await jobs.run('backUp', given && withExtension(typedPath(given)), jobOf(c));
      return c.json({ file: backup }, 201);
    })
    .post('/workspace/restore', async (c) => {
      const restored = await jobs.run('restore', typedPath((await bodyOf(c, fileRequest)).file), jobOf(c));
      await switchboard.reopen();
      return c.json(restored);
    })
    .post('/workspace/check', async (c) => c.json(await jobs.run('check', null, jobOf(c))))
    .post('/runs/:id/verify', async (c) => c.json(await jobs.run('verifyRun', idOf(c), jobOf(c))))
    .get('/runs/:id/share', async (c) => {
      const { id, name } = workspace.runs.entry(idOf(c));
      return download(await jobs.run('sharedRun', id, jobOf(c)), name, WORKSPACE_EXTENSION);
    })
    .post('/shared-runs', async (c) => {
      const { uploadId } = await bodyOf(c, addRunsRequest);
      return c.json(await jobs.run('addUploadedRuns', uploads.get(uploadId), jobOf(c)), 201);
    });
}
