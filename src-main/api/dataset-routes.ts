import { Hono } from 'hono';
import { NotFoundError } from '../../db/not-found.ts';
import {
  type DetectedUpload,
  detectRequest,
  importRequest,
  previewRequest,
  type Upload,
} from '../../shared/api/imports.ts';
import { renameRequest } from '../../shared/api/workspace.ts';
import { priceTable } from '../../shared/market/prices.ts';
import { membersOf } from '../import/containers/archives.ts';
import { type FilesToRead, storedRates } from '../services/datasets.ts';
import { bodyOf, download, exportOf, idOf, jobOf, type Services } from './http.ts';

export function datasetRoutes({ workspace, jobs, uploads }: Services): Hono {
  const { datasets } = workspace;
  const filesOf = (request: {
    uploadId: string;
    moreUploadIds: string[];
  }): Pick<FilesToRead, 'file' | 'moreFiles'> => ({
    file: uploads.get(request.uploadId),
    moreFiles: request.moreUploadIds.map((id) => uploads.get(id)),
  });
  return new Hono()
    .post('/imports/detect', async (c) => {
      const tables: Upload[] = [];
      for (const id of (await bodyOf(c, detectRequest)).uploadIds) {
        const file = uploads.get(id);
        const members = membersOf(file);
        if (!members) tables.push({ id, name: file.name });
        for (const { name, read } of members ?? []) tables.push(await uploads.add(name, [read()]));
      }
      const detected = await jobs.run(
        'detectKinds',
        tables.map(({ id }) => uploads.get(id)),
        jobOf(c),
      );
      return c.json(tables.map((upload, i): DetectedUpload => ({ ...upload, ...detected[i]! })));
    })
    .post('/imports/preview', async (c) => {
      const { recognise, appendTo, ...request } = await bodyOf(c, previewRequest);
      const saved = recognise ? datasets.mappings.list(request.kind) : [];
      const rates = storedRates(workspace, request.kind, appendTo);
      return c.json(
        await jobs.run('previewImport', { ...request, ...filesOf(request), saved, rates }, jobOf(c)),
      );
    })
    .post('/imports', async (c) => {
      const request = await bodyOf(c, importRequest);
      return c.json(await jobs.run('importDataset', { ...request, ...filesOf(request) }, jobOf(c)), 201);
    })
    .get('/mappings', (c) => c.json(datasets.mappings.list()))
    .delete('/mappings/:id', async (c) => {
      const id = idOf(c);
      if (!datasets.mappings.list().some((each) => each.id === id))
        throw new NotFoundError(`saved mapping ${id}`);
      await jobs.run('deleteMapping', id);
      return c.body(null, 204);
    })
    .get('/datasets', (c) => c.json(datasets.list()))
    .patch('/datasets/:id', async (c) => {
      const { name } = await bodyOf(c, renameRequest);
      await jobs.run('renameDataset', { id: datasets.get(idOf(c)).id, name });
      return c.json(datasets.get(idOf(c)));
    })
    .delete('/datasets/:id', async (c) => {
      await jobs.run('deleteDataset', datasets.get(idOf(c)).id);
      return c.body(null, 204);
    })
    .get('/versions/:id', (c) => c.json(datasets.content(idOf(c))))
    .delete('/versions/:id', async (c) => {
      await jobs.run('deleteVersion', datasets.locate(idOf(c)).version.id);
      return c.body(null, 204);
    })
    .get('/versions/:id/prices', (c) =>
      c.json(priceTable(datasets.prices(idOf(c), c.req.query('security') ?? ''))),
    )
    .get('/versions/:id/export', async (c) => {
      const { dataset } = datasets.locate(idOf(c));
      const { format } = exportOf(c);
      return download(
        await jobs.run('exportVersion', { id: idOf(c), format }, jobOf(c)),
        dataset.name,
        format,
      );
    });
}
