import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { NotFoundError } from '../../db/not-found.ts';
import { explainFault } from '../../db/open.ts';
import { Workspace } from '../../db/workspace.ts';
import { demoRequest } from '../../shared/api/runs.ts';
import type { Failure } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/errors.ts';
import { validate } from '../../shared/validate.ts';
import { JobRunner } from '../jobs/runner.ts';
import { datasetRoutes } from './dataset-routes.ts';
import { jobOf } from './http.ts';
import { pageRoutes } from './pages.ts';
import { runRoutes } from './run-routes.ts';
import { Uploads } from './uploads.ts';

export interface BackendOptions {
  readonly workspaceFile: string;
  readonly rendererFolder: string;
  readonly workerUrl: URL;
}

/** The whole app as one function of a request. A host decides who may call it. */
export interface Backend {
  fetch(request: Request): Promise<Response>;
  close(): Promise<void>;
}

export const failure = (cause: string): Failure => ({ problems: [{ cause }] });

export function createBackend({ workspaceFile, rendererFolder, workerUrl }: BackendOptions): Backend {
  const workspace = new Workspace(workspaceFile);
  const jobs = new JobRunner(workerUrl, workspace.file);
  const uploads = new Uploads();
  const services = { workspace, jobs, uploads };

  const app = new Hono()
    .use(secureHeaders({ strictTransportSecurity: false, xFrameOptions: 'DENY' }))
    .use(async (c, next) => {
      await next();
      if (!c.res.headers.has('Cache-Control')) c.header('Cache-Control', 'no-store');
    })
    .get('/api/workspace', (c) => c.json(workspace.info()))
    .post('/api/demo', async (c) =>
      c.json(await jobs.run('installDemo', validate(demoRequest, c.req.query()), jobOf(c)), 201),
    )
    .get('/api/jobs/:id', (c) => c.json(jobs.progress(c.req.param('id'))))
    .delete('/api/jobs/:id', async (c) => {
      await jobs.cancel(c.req.param('id'));
      return c.body(null, 204);
    })
    .route('/api', datasetRoutes(services))
    .route('/api', runRoutes(services))
    .route('/', pageRoutes(rendererFolder))
    .notFound((c) => c.json(failure('There is nothing at this address.'), 404))
    .onError((thrown, c) => {
      const error = explainFault(thrown, workspace.file);
      if (error instanceof InputError) {
        return c.json(
          { problems: error.problems } satisfies Failure,
          error instanceof NotFoundError ? 404 : 400,
        );
      }
      console.error(thrown);
      return c.json(failure(`Index Workbench ran into a fault of its own: ${thrown.message}`), 500);
    });

  return {
    fetch: async (request) => app.fetch(request),
    async close() {
      await jobs.close();
      uploads.close();
      workspace.close();
    },
  };
}
