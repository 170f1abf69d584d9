import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { launch } from '../support/launch.ts';
import { usualMarket } from './market-files.ts';
import { report } from './measure.ts';
import { backtestRequest, withTenYears } from './world.ts';

function clientOf(address) {
  const headers = { Authorization: `Bearer ${new URL(address).searchParams.get('token')}` };
  return async (path, body?) => {
    const response = await fetch(new URL(`/api/${path}`, address), {
      method: body ? 'POST' : 'GET',
      headers,
      body,
    });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
}

/** Lists the runs every few milliseconds until the write has ended. */
async function slowestRead(call, write) {
  let isWriting = true;
  const written = write.finally(() => (isWriting = false));
  written.catch(() => undefined);
  let slowest = 0;
  while (isWriting) {
    const started = performance.now();
    await call('runs');
    slowest = Math.max(slowest, performance.now() - started);
    await setTimeout(10);
  }
  await written;
  return slowest;
}

export function readsDuringWrites() {
  return withTenYears(1, async (stored) => {
    const request = backtestRequest(stored);
    const server = await launch(stored.workspace.file);
    try {
      const call = clientOf(server.url);
      const upload = await call('uploads?name=prices.csv', readFileSync(join(usualMarket(), 'prices.csv')));
      await call('runs');
      const importing = call(
        'imports',
        JSON.stringify({ uploadId: upload.id, kind: 'prices', name: 'Large' }),
      );
      report(
        'The slowest read while the window imports 3.6 million prices',
        await slowestRead(call, importing),
        100,
      );
      const running = call('runs', JSON.stringify(request));
      report(
        'The slowest read while the window runs and saves a backtest',
        await slowestRead(call, running),
        100,
      );
    } finally {
      await server.stop();
    }
  });
}
