import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serve } from '../support/server.ts';
import { currentSurface } from './surface.ts';

const PINNED = readFileSync(new URL('surface.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .flatMap((line) => {
    const [heading, names] = line.split(': ');
    return names.split(' ').map((name) => ({ heading, name }));
  });

const isRoute = ({ heading }) => heading.startsWith('route ');

test('every released export, command, option, parameter, step, input and column is still there', () => {
  const surface = currentSurface();
  expect(PINNED.filter((each) => !isRoute(each) && !surface.get(each.heading)?.includes(each.name))).toEqual(
    [],
  );
});

test('every released route still answers, if only to refuse an empty request', async () => {
  const { send } = await serve();
  const isMissing = async (method, path) =>
    (await (await send(method, path)).text()).includes('There is nothing at this address.');
  expect(await isMissing('GET', '/api/no-such-route')).toBe(true);

  const missing = [];
  for (const { heading, name } of PINNED.filter(isRoute)) {
    // The query keeps the demo's route from generating its data.
    if (await isMissing(heading.slice('route '.length), `${name.replace(':id', '999')}?open=nothing`))
      missing.push(name);
  }
  expect(missing).toEqual([]);
});
