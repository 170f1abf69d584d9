/** What the routes share. */
import type { Context } from 'hono';
import { z } from 'zod';
import type { Workspace } from '../../db/workspace.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../shared/api/runs.ts';
import type { WORKSPACE_EXTENSION } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import { validate } from '../../shared/core/validate.ts';
import { fileNameFor } from '../../shared/schema/file-name.ts';
import type { JobRunner } from '../jobs/runner.ts';
import type { Uploads } from './uploads.ts';

export interface Services {
  readonly workspace: Workspace;
  readonly jobs: JobRunner;
  readonly uploads: Uploads;
}

export async function bodyOf<Value>(c: Context, schema: z.ZodType<Value>): Promise<Value> {
  const json: unknown = await c.req.json().catch(() => {
    throw new InputError('The body of the request is not JSON.');
  });
  return validate(schema, json);
}

export const idOf = (c: Context): number => Number(c.req.param('id'));

/** A caller that names its job can follow or cancel it under /api/jobs while the request is open. */
export const jobOf = (c: Context): string | undefined => c.req.header('X-Job');

const exportQuery = z.object({ format: z.enum(EXPORT_FORMATS).default('csv'), table: z.string().optional() });

export const exportOf = (c: Context): z.output<typeof exportQuery> => validate(exportQuery, c.req.query());

const MEDIA_TYPES: Readonly<Record<ExportFormat | typeof WORKSPACE_EXTENSION | 'pdf', string>> = {
  pdf: 'application/pdf',
  iwb: 'application/x-index-workbench',
  csv: 'text/csv; charset=utf-8',
  json: 'application/json',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export function download(bytes: Uint8Array, title: string, format: keyof typeof MEDIA_TYPES): Response {
  const name = encodeURIComponent(fileNameFor(title, format)).replace(
    /['()]/g,
    (char) => `%${char.charCodeAt(0).toString(16)}`,
  );
  return new Response(bytes, {
    headers: {
      'Content-Type': MEDIA_TYPES[format],
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
    },
  });
}
