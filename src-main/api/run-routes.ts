import { Hono } from 'hono';
import { runRequest } from '../../shared/api/runs.ts';
import { renameRequest } from '../../shared/api/workspace.ts';
import { keepWeights } from '../services/runs.ts';
import { bodyOf, download, exportOf, idOf, jobOf, type Services } from './http.ts';

export function runRoutes({ workspace, jobs }: Services): Hono {
  const { runs } = workspace;
  return new Hono()
    .get('/runs', (c) => c.json(runs.list()))
    .post('/runs', async (c) =>
      c.json(await jobs.run('createRun', await bodyOf(c, runRequest), jobOf(c)), 201),
    )
    .get('/runs/:id', (c) => c.json(runs.get(idOf(c))))
    .patch('/runs/:id', async (c) => {
      runs.rename(idOf(c), (await bodyOf(c, renameRequest)).name);
      return c.json(runs.entry(idOf(c)));
    })
    .delete('/runs/:id', (c) => {
      runs.delete(idOf(c));
      return c.body(null, 204);
    })
    .get('/runs/:id/export', async (c) => {
      const { id, name } = runs.entry(idOf(c));
      const query = exportOf(c);
      return download(await jobs.run('exportRun', { id, ...query }, jobOf(c)), name, query.format);
    })
    .post('/runs/:id/weights', async (c) =>
      c.json(keepWeights(workspace, idOf(c), (await bodyOf(c, renameRequest)).name), 201),
    );
}
