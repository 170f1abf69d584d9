import { dirname } from 'node:path';
import { type Context, Hono } from 'hono';
import { demoRequest } from '../../shared/api/runs.ts';
import { backupRequest, fileRequest, type WorkspaceOverview } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import { validate } from '../../shared/core/validate.ts';
import { backupsOf, describeFiles, listFolder, typedPath, withExtension } from '../workspaces/disk.ts';
import type { CurrentWorkspace } from './current-workspace.ts';
import { bodyOf, jobOf, type Services } from './http.ts';

const pathIn = async (c: Context): Promise<string> => typedPath((await bodyOf(c, fileRequest)).file);

function overviewOf({ file, recent }: CurrentWorkspace): WorkspaceOverview {
  const [own] = describeFiles([file]);
  if (!own) throw new InputError([{ file, cause: 'The workspace has been moved or deleted.' }]);
  const others = describeFiles(recent.list().filter((each) => each !== file));
  return { ...own, recent: others, backups: backupsOf(file) };
}

/** The workspace as a file. None of these reads it, so they still offer a way out when it is damaged. */
export function workspaceFileRoutes(current: CurrentWorkspace): Hono {
  return new Hono()
    .get('/workspace/overview', (c) => c.json(overviewOf(current)))
    .get('/folder', (c) => c.json(listFolder(typedPath(c.req.query('path') ?? dirname(current.file)))))
    .post('/workspace/new', async (c) => {
      await current.open(withExtension(await pathIn(c)), { isNew: true });
      return c.body(null, 204);
    })
    .post('/workspace/open', async (c) => {
      await current.open(await pathIn(c));
      return c.body(null, 204);
    })
    .post('/workspace/restore', async (c) => c.json(await current.restore(await pathIn(c), jobOf(c))));
}

export function workspaceRoutes({ workspace, jobs }: Services): Hono {
  return new Hono()
    .get('/workspace', (c) => c.json(workspace.info()))
    .post('/workspace/backups', async (c) => {
      const { file: given } = await bodyOf(c, backupRequest);
      const backup = await jobs.run('backUp', given && withExtension(typedPath(given)), jobOf(c));
      return c.json({ file: backup }, 201);
    })
    .post('/workspace/check', async (c) => c.json(await jobs.run('check', null, jobOf(c))))
    .post('/demo', async (c) =>
      c.json(await jobs.run('installDemo', validate(demoRequest, c.req.query()), jobOf(c)), 201),
    );
}
