import { Hono } from 'hono';
import { z } from 'zod';
import { validate } from '../../shared/core/validate.ts';
import { dateSchema, overridesSchema } from '../../shared/schema/fields.ts';
import { bodyOf, idOf, jobOf, type Services } from './http.ts';

const reviewQuery = z.object({ date: dateSchema.optional() });

const packed = (bytes: Uint8Array): Response =>
  new Response(bytes, { headers: { 'Content-Type': 'application/octet-stream' } });

export function labRoutes({ workspace: { runs }, jobs }: Services): Hono {
  return new Hono()
    .get('/runs/:id/review-data', async (c) => {
      const request = { id: runs.entry(idOf(c)).id, ...validate(reviewQuery, c.req.query()) };
      return packed(await jobs.run('packReviewData', request, jobOf(c)));
    })
    .get('/runs/:id/inputs', async (c) =>
      packed(await jobs.run('packInputs', runs.entry(idOf(c)).id, jobOf(c))),
    )
    .post('/runs/:id/risk', async (c) => {
      const request = { id: runs.entry(idOf(c)).id, parameters: await bodyOf(c, overridesSchema) };
      return c.json(await jobs.run('backtestRisk', request, jobOf(c)));
    });
}
