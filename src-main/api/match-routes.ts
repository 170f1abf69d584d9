import { Hono } from 'hono';
import { decisionsRequest, fundImportRequest, fundPreviewRequest } from '../../shared/api/matching.ts';
import type { SourceFile } from '../import/source.ts';
import { bodyOf, jobOf, type Services } from './http.ts';

export function matchRoutes({ workspace, jobs, uploads }: Services): Hono {
  const filesOf = (ids: readonly string[]): SourceFile[] => ids.map((id) => uploads.get(id));
  return new Hono()
    .get('/decisions', (c) => c.json(workspace.decisions.list()))
    .post('/decisions', async (c) => {
      await jobs.run('decide', await bodyOf(c, decisionsRequest));
      return c.json(workspace.decisions.list());
    })
    .post('/fund-history/preview', async (c) => {
      const { uploadIds, dateShift } = await bodyOf(c, fundPreviewRequest);
      return c.json(await jobs.run('previewFund', { files: filesOf(uploadIds), dateShift }, jobOf(c)));
    })
    .post('/fund-history', async (c) => {
      const { uploadIds, ...request } = await bodyOf(c, fundImportRequest);
      return c.json(await jobs.run('importFund', { ...request, files: filesOf(uploadIds) }, jobOf(c)), 201);
    });
}
