import { Hono } from 'hono';
import { idOf, type Services } from './http.ts';

export function securityRoutes({ jobs }: Services): Hono {
  return new Hono()
    .get('/securities', async (c) => c.json(await jobs.run('listSecurities', undefined)))
    .get('/versions/:id/security', async (c) =>
      c.json(await jobs.run('describeSecurity', { versionId: idOf(c), id: c.req.query('security') ?? '' })),
    );
}
