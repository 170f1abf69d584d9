import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError, messageOf } from '../../../shared/core/errors.ts';
import { type BackendOptions, startBackend } from '../../api/backend.ts';
import { guarded } from './guard.ts';

export interface Server {
  /** With the token. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the backend on loopback. Port 0 takes any that is free. */
export async function startServer(options: BackendOptions, wantedPort: number): Promise<Server> {
  const backend = await startBackend(options);
  const server = createServer();
  try {
    await once(server.listen(wantedPort, '127.0.0.1'), 'listening');
  } catch (error) {
    await backend.close();
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new InputError(
      `Port ${wantedPort} cannot be used: ${isTaken ? 'it is already in use' : messageOf(error)}.`,
    );
  }

  const { port } = server.address() as AddressInfo;
  const token = randomBytes(24).toString('hex');
  const listener = getRequestListener(guarded(backend, port, token).fetch, { overrideGlobalObjects: false });
  server.on('request', (request, response) => void listener(request, response));
  return {
    url: `http://127.0.0.1:${port}/?token=${token}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await backend.close();
    },
  };
}
