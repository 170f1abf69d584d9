import { type Context, Hono } from 'hono';
import { z } from 'zod';
import { auditRequest, reportRequest } from '../../shared/api/reports.ts';
import { currencyWeightsRequest, keepLevelsRequest, runRequest } from '../../shared/api/runs.ts';
import { addRunsRequest, renameRequest, WORKSPACE_EXTENSION } from '../../shared/api/workspace.ts';
import { validate } from '../../shared/core/validate.ts';
import { FACTSHEET_POLICY } from '../export/factsheet/page.ts';
import { bodyOf, download, exportOf, idOf, jobOf, type Services } from './http.ts';

export function runRoutes({ workspace, jobs, uploads }: Services): Hono {
  const { runs } = workspace;
  /** Looked up here, so that a run that is not there is answered with 404 and starts no job. */
  const runIdOf = (c: Context): number => runs.entry(idOf(c)).id;
  return new Hono()
    .get('/runs', (c) => c.json(runs.list()))
    .post('/runs', async (c) =>
      c.json(await jobs.run('createRun', await bodyOf(c, runRequest), jobOf(c)), 201),
    )
    .get('/runs/:id', (c) => c.json(runs.get(idOf(c))))
    .patch('/runs/:id', async (c) => {
      await jobs.run('renameRun', { id: runIdOf(c), ...(await bodyOf(c, renameRequest)) });
      return c.json(runs.entry(idOf(c)));
    })
    .delete('/runs/:id', async (c) => {
      await jobs.run('deleteRun', runIdOf(c));
      return c.body(null, 204);
    })
    .get('/runs/:id/export', async (c) => {
      const { id, name } = runs.entry(idOf(c));
      const query = exportOf(c);
      return download(await jobs.run('exportRun', { id, ...query }, jobOf(c)), name, query.format);
    })
    .get('/runs/:id/audit', async (c) => {
      const { id, name } = runs.entry(idOf(c));
      const query = validate(auditRequest, c.req.query());
      return download(await jobs.run('exportAudit', { id, ...query }, jobOf(c)), `${name} audit`, 'xlsx');
    })
    .get('/runs/:id/factsheet', async (c) => {
      const page = await jobs.run('exportFactsheet', { id: idOf(c) }, jobOf(c));
      return c.html(page, 200, { 'Content-Security-Policy': FACTSHEET_POLICY });
    })
    .get('/runs/:id/factsheet.pdf', async (c) => {
      const { id, name } = runs.entry(idOf(c));
      return download(await jobs.run('exportFactsheetPdf', { id }, jobOf(c)), `${name} factsheet`, 'pdf');
    })
    .post('/reports/export', async (c) => {
      const query = exportOf(c);
      const report = await bodyOf(c, reportRequest);
      const bytes = await jobs.run('exportReport', { report, ...query }, jobOf(c));
      return download(bytes, report.title, query.format);
    })
    .post('/runs/:id/query', async (c) =>
      c.json(await jobs.run('askRun', { id: idOf(c), question: await bodyOf(c, z.unknown()) }, jobOf(c))),
    )
    .get('/runs/:id/reviews/:date', async (c) =>
      c.json(await jobs.run('repeatBacktestReview', { id: runIdOf(c), date: c.req.param('date') }, jobOf(c))),
    )
    .post('/runs/:id/levels', async (c) => {
      const { name, series } = await bodyOf(c, keepLevelsRequest);
      return c.json(await jobs.run('keepLevels', { id: runIdOf(c), name, series }), 201);
    })
    .post('/currency-weights', async (c) =>
      c.json(await jobs.run('storeCurrencyWeights', await bodyOf(c, currencyWeightsRequest)), 201),
    )
    .post('/runs/:id/weights', async (c) => {
      const { name } = await bodyOf(c, renameRequest);
      return c.json(await jobs.run('keepWeights', { id: runIdOf(c), name }), 201);
    })
    .post('/runs/:id/verify', async (c) => c.json(await jobs.run('verifyRun', idOf(c), jobOf(c))))
    .get('/runs/:id/share', async (c) => {
      const { id, name } = runs.entry(idOf(c));
      return download(await jobs.run('sharedRun', id, jobOf(c)), name, WORKSPACE_EXTENSION);
    })
    .post('/shared-runs', async (c) => {
      const { uploadId } = await bodyOf(c, addRunsRequest);
      return c.json(await jobs.run('addUploadedRuns', uploads.get(uploadId), jobOf(c)), 201);
    });
}
