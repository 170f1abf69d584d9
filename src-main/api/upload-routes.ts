import { Hono } from 'hono';
import { z } from 'zod';
import { validate } from '../../shared/core/validate.ts';
import type { Uploads } from './uploads.ts';

const byteCount = z.coerce.number().int().nonnegative();

const firstPiece = z.object({ name: z.string().default('upload'), size: byteCount.optional() });

const laterPiece = z.object({ offset: byteCount });

/** A file comes whole in the first request, or that request states its size and the rest follows in pieces. */
export function uploadRoutes(uploads: Uploads): Hono {
  return new Hono()
    .post('/uploads', async (c) => {
      const { name, size } = validate(firstPiece, c.req.query());
      return c.json(await uploads.add(name, c.req.raw.body ?? [], size), 201);
    })
    .patch('/uploads/:id', async (c) => {
      const { offset } = validate(laterPiece, c.req.query());
      await uploads.append(c.req.param('id'), offset, c.req.raw.body ?? []);
      return c.body(null, 204);
    });
}
