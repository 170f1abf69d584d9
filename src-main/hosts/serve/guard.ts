import { createHash, timingSafeEqual } from 'node:crypto';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import type { Backend } from '../../api/backend.ts';
import { failure } from '../../api/failure.ts';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/**
 * Any web page that the user visits can aim requests at loopback. The Host check stops DNS rebinding, the
 * Origin check stops other sites and other local ports, and the token stops other users of the machine.
 */
export function guarded(backend: Pick<Backend, 'fetch'>, port: number, token: string): Hono {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  // Cookies do not tell ports apart, so two workbenches need two names.
  const cookie = `index_workbench_${port}`;
  const isToken = (given: string | undefined): boolean =>
    given !== undefined && timingSafeEqual(digest(given), digest(token));

  return new Hono().all('*', async (c) => {
    const host = c.req.header('Host') ?? '';
    const origin = c.req.header('Origin') ?? `http://${host}`;
    if (!hosts.includes(host))
      return c.json(failure('This server answers to 127.0.0.1 and localhost only.'), 403);
    if (origin !== `http://${host}`) return c.json(failure('Requests from other pages are refused.'), 403);

    const isInAddress = isToken(c.req.query('token'));
    const isInHeader = isToken(c.req.header('Authorization')?.replace(/^Bearer /i, ''));
    const isOwnPage = ['same-origin', 'none'].includes(c.req.header('Sec-Fetch-Site') ?? 'none');
    const isInCookie = isToken(getCookie(c, cookie)) && (isOwnPage || c.req.path === '/');
    if (!isInAddress && !isInHeader && !isInCookie) {
      return c.json(
        failure('Open the address that Index Workbench printed when it started, with its token.'),
        401,
      );
    }

    c.res = await backend.fetch(c.req.raw);
    if (isInAddress) setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Strict', path: '/' });
    return c.res;
  });
}
