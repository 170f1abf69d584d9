import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';

/** The page can load and reach nothing but this backend. The nonce is for the styles that AG Grid adds. */
function contentSecurityPolicy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** A worker's policy comes with its script. The lab's may compile the solver, and reach nothing else. */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

/** The built renderer. */
export function pageRoutes(folder: string): Hono {
  return new Hono()
    .get('/', async (c) => {
      const nonce = randomBytes(16).toString('base64');
      const html = await readFile(join(folder, 'index.html'), 'utf8');
      c.header('Content-Security-Policy', contentSecurityPolicy(nonce));
      return c.html(html.replace('STYLE_NONCE', nonce));
    })
    .get('/assets/:name', async (c) => {
      const name = c.req.param('name');
      const bytes =
        /^\w[\w.-]*$/.test(name) && (await readFile(join(folder, 'assets', name)).catch(() => null));
      if (!bytes) return c.notFound();
      return c.body(bytes, 200, {
        'Content-Type': getMimeType(name) ?? 'application/octet-stream',
        'Content-Security-Policy': WORKER_POLICY,
        // Each name holds a hash of the content.
        'Cache-Control': 'private, max-age=31536000, immutable',
      });
    });
}
