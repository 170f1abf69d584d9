import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { explainFault } from '../../db/faults.ts';
import { NotFoundError } from '../../db/not-found.ts';
import type { Failure } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import type { CurrentWorkspace } from './current-workspace.ts';
import { datasetRoutes } from './dataset-routes.ts';
import { failure, faultResponse } from './failure.ts';
import type { Services } from './http.ts';
import { labRoutes } from './lab-routes.ts';
import { matchRoutes } from './match-routes.ts';
import { pageRoutes } from './pages.ts';
import { runRoutes } from './run-routes.ts';
import { securityRoutes } from './security-routes.ts';
import { uploadRoutes } from './upload-routes.ts';
import type { Uploads } from './uploads.ts';
import { workspaceFileRoutes, workspaceRoutes } from './workspace-routes.ts';

/** The routes under /api that use the workspace's content. A new group of routes is one more line here. */
const ROUTES: readonly ((services: Services) => Hono)[] = [
  workspaceRoutes,
  datasetRoutes,
  runRoutes,
  labRoutes,
  securityRoutes,
  matchRoutes,
];

function answeringErrors(app: Hono, workspaceFile: () => string): Hono {
  return app
    .notFound((c) => c.json(failure('There is nothing at this address.'), 404))
    .onError((thrown, c) => {
      const error = explainFault(thrown, workspaceFile());
      if (!(error instanceof InputError)) return faultResponse(thrown);
      const status = error instanceof NotFoundError ? 404 : 400;
      return c.json({ problems: error.problems } satisfies Failure, status);
    });
}

export function workspaceApp(services: Services): Hono {
  const app = new Hono();
  for (const routes of ROUTES) app.route('/api', routes(services));
  return answeringErrors(app, () => services.workspace.file);
}

/** The routes that need no connection come first, so they answer while the workspace is locked, damaged or being restored. */
export function createApp(current: CurrentWorkspace, uploads: Uploads, rendererFolder: string): Hono {
  const app = new Hono()
    .use(secureHeaders({ strictTransportSecurity: false, xFrameOptions: 'DENY' }))
    .use(async (c, next) => {
      await next();
      if (!c.res.headers.has('Cache-Control')) c.header('Cache-Control', 'no-store');
    })
    .route('/', pageRoutes(rendererFolder))
    .get('/api/jobs/:id', (c) => c.json(current.jobs.progress(c.req.param('id'))))
    .delete('/api/jobs/:id', async (c) => {
      await current.jobs.cancel(c.req.param('id'));
      return c.body(null, 204);
    })
    .route('/api', uploadRoutes(uploads))
    .route('/api', workspaceFileRoutes(current))
    .all('/api/*', async (c) => (await current.routes()).fetch(c.req.raw));
  return answeringErrors(app, () => current.file);
}
