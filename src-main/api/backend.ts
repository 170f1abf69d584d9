import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { refuseToReplace } from '../../db/drafts.ts';
import { explainFault } from '../../db/faults.ts';
import { NotFoundError } from '../../db/not-found.ts';
import { Workspace } from '../../db/workspace.ts';
import { demoRequest } from '../../shared/api/runs.ts';
import type { Failure } from '../../shared/api/workspace.ts';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { validate } from '../../shared/core/validate.ts';
import { JobRunner } from '../jobs/runner.ts';
import type { RecentWorkspaces } from '../workspaces/recent.ts';
import { datasetRoutes } from './dataset-routes.ts';
import { jobOf, type Services } from './http.ts';
import { pageRoutes } from './pages.ts';
import { runRoutes } from './run-routes.ts';
import { Uploads } from './uploads.ts';
import { type Switchboard, workspaceRoutes } from './workspace-routes.ts';

export interface BackendOptions {
  readonly workspaceFile: string;
  readonly recent: RecentWorkspaces;
  readonly rendererFolder: string;
  readonly workerUrl: URL;
}

/** The whole app as one function of a request. A host decides who may call it. */
export interface Backend extends Pick<Switchboard, 'open'> {
  workspaceFile(): string;
  fetch(request: Request): Promise<Response>;
  close(): Promise<void>;
}

export const failure = (cause: string): Failure => ({ problems: [{ cause }] });

function createApp(services: Services, switchboard: Switchboard, rendererFolder: string): Hono {
  const { workspace, jobs } = services;
  return new Hono()
    .use(secureHeaders({ strictTransportSecurity: false, xFrameOptions: 'DENY' }))
    .use(async (c, next) => {
      await next();
      if (!c.res.headers.has('Cache-Control')) c.header('Cache-Control', 'no-store');
    })
    .post('/api/demo', async (c) =>
      c.json(await jobs.run('installDemo', validate(demoRequest, c.req.query()), jobOf(c)), 201),
    )
    .get('/api/jobs/:id', (c) => c.json(jobs.progress(c.req.param('id'))))
    .delete('/api/jobs/:id', async (c) => {
      await jobs.cancel(c.req.param('id'));
      return c.body(null, 204);
    })
    .route('/api', workspaceRoutes(services, switchboard))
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
}

export function createBackend({ workspaceFile, recent, rendererFolder, workerUrl }: BackendOptions): Backend {
  const uploads = new Uploads();
  const switchboard: Switchboard = {
    recent,
    async open(file, { isNew = false } = {}) {
      if (isNew) refuseToReplace(file);
      await replace(new Workspace(file, { mustExist: !isNew }));
      attempt(() => recent.choose(current.workspace.file));
    },
    reopen: () => replace(new Workspace(current.workspace.file, { isChecked: true })),
  };

  /** Routes and jobs belong to one workspace, so that a request never begins in one and ends in another. */
  function mount(workspace: Workspace): Services & { app: Hono } {
    const services = { workspace, uploads, jobs: new JobRunner(workerUrl, workspace.file) };
    recent.note(workspace.file);
    return { ...services, app: createApp(services, switchboard, rendererFolder) };
  }

  async function unmount({ jobs, workspace }: Services): Promise<void> {
    await jobs.close();
    workspace.close();
  }

  function replace(workspace: Workspace): Promise<void> {
    const previous = current;
    current = mount(workspace);
    return unmount(previous);
  }

  let current = mount(new Workspace(workspaceFile));
  return {
    workspaceFile: () => current.workspace.file,
    open: switchboard.open,
    fetch: async (request) => current.app.fetch(request),
    async close() {
      await unmount(current);
      uploads.close();
    },
  };
}
