/** Real commands in processes of their own, which are killed, run out of space, or meet each other. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { withWorkspace, Workspace } from '../../db/workspace.ts';
import { command } from '../support/command.ts';
import { scratch } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { contentOf, run, stocked, store } from '../support/workspaces.ts';

const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));
const KILLER = new URL('../support/die-while-storing.ts', import.meta.url).href;

async function ended([program, ...args], env = {}) {
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let err = '';
  child.stderr.on('data', (text) => (err += text));
  const [code, signal] = await once(child, 'close');
  return { code, signal, err };
}

function importOfPrices(securities, days) {
  const lines = ['date,security_id,price'];
  for (let day = 0; lines.length <= securities * days; day++) {
    const date = new Date(Date.UTC(2020, 0, 6 + day));
    for (let i = 0; i < securities && day % 7 < 5; i++)
      lines.push(`${date.toISOString().slice(0, 10)},S${i},${100 + ((day + i) % 9)}`);
  }
  return ['import', 'prices', scratch('prices.csv', lines.join('\n'))];
}

async function appendToPrices(file) {
  await command(...importOfPrices(60, 40), '--workspace', file);
  return [...importOfPrices(60, 200), '--append'];
}

async function deletionOfBase(file) {
  for (const name of ['First', 'Twin'])
    await command(...importOfPrices(60, 100), '--name', name, '--workspace', file);
  return ['datasets', 'delete', 'First'];
}

const SAVE = ['review', 'em-value-factor-select', '--universe', 'dataset:EM', '--save', 'June'];

describe.skipIf(process.platform === 'win32')('the workspace opens whole', () => {
  test.each([
    ['a large import', () => importOfPrices(400, 500), 'price_series', 300],
    ['an append', (file) => appendToPrices(file), 'version_change', 1],
    [
      'the deletion of data that another dataset rests on',
      (file) => deletionOfBase(file),
      'price_series',
      30,
    ],
    ['a save', () => SAVE, 'run_input', 1],
    ['a restore', () => ['workspace', 'restore', stocked(900)], 'run_input', 1],
  ])('after a kill during %s', async (_, argsOf, DIE_IN, DIE_AFTER) => {
    const file = stocked(600);
    const args = [...(await argsOf(file)), '--workspace', file];
    const [bytes, content] = [readFileSync(file), contentOf(file)];

    const { signal } = await ended([process.execPath, '--import', KILLER, CLI, ...args], {
      DIE_IN,
      DIE_AFTER,
    });
    expect([signal, existsSync(`${file}-journal`)]).toEqual(['SIGKILL', true]);
    expect(readFileSync(file).equals(bytes), 'the file was left half written').toBe(false);

    expect(contentOf(file)).toEqual(content);
    expect((await command(...args)).code).toBe(0);
    expect((await command('workspace', 'check', '--workspace', file)).code).toBe(0);
  });

  test('after a kill during an import while a window has it open', async () => {
    const file = stocked(600);
    const content = contentOf(file);
    const window = new Workspace(file, { writeAhead: true });
    const args = [...importOfPrices(100, 200), '--workspace', file];
    const { signal } = await ended([process.execPath, '--import', KILLER, CLI, ...args], {
      DIE_IN: 'price_series',
      DIE_AFTER: 80,
    });
    expect([signal, statSync(`${file}-wal`).size > 0]).toEqual(['SIGKILL', true]);

    expect(window.datasets.list()).toHaveLength(1);
    window.close();
    expect(contentOf(file)).toEqual(content);
  });

  test.each([
    ['an import', () => importOfPrices(100, 200), 20],
    ['a backup', () => ['workspace', 'backup', scratch('copy.iwb')], -60],
  ])('after the disk fills during %s', async (_, argsOf, spareKilobytes) => {
    const file = stocked(600);
    const [content, args] = [contentOf(file), argsOf()];
    const limit = `ulimit -f ${statSync(file).size / 1024 + spareKilobytes}; exec "$@"`;

    const { code, err } = await ended([
      'bash',
      '-c',
      limit,
      '-',
      process.execPath,
      CLI,
      ...args,
      '--workspace',
      file,
    ]);
    expect([code, err]).toEqual([1, expect.stringContaining('full. Nothing was stored.')]);
    expect(contentOf(file)).toEqual(content);
    expect(readdirSync(dirname(args[2])).filter((name) => name.includes('.iwb'))).toEqual([]);
  });

  test('after its space runs out during a save', async () => {
    const file = stocked(600);
    const content = contentOf(file);
    const saving = withWorkspace(file, (workspace) => {
      workspace.db.pragma(`max_page_count = ${statSync(file).size / 4096 + 2}`);
      workspace.atomically(() => {
        store(workspace, [1, 2], 'Small');
        run(workspace, { version: content.datasets[0].versions[0] });
      });
    });
    await expect(saving).rejects.toThrow('The disk is full. Nothing was stored.');
    expect(contentOf(file)).toEqual(content);
  });
});

test('the window and two commands save at once, and all is kept', async () => {
  const file = stocked(300);
  const { call } = await serve(file);
  const request = {
    kind: 'review',
    definition: { methodology: 'em-value-factor-select' },
    inputs: { universe: 1 },
  };
  let areRunning = true;
  const commands = Promise.all(
    [SAVE, importOfPrices(100, 200)].map((args) =>
      ended([process.execPath, CLI, ...args, '--workspace', file]),
    ),
  ).finally(() => (areRunning = false));
  const names = ['May', 'June'];
  while (areRunning && names.length < 200)
    names.push((await call('POST', '/api/runs', { ...request, name: `Window ${names.length}` })).name);

  expect((await commands).map(({ code }) => code)).toEqual([0, 0]);
  expect((await call('GET', '/api/runs')).map(({ name }) => name).sort()).toEqual(names.sort());
  expect(await call('POST', '/api/workspace/check')).toEqual({ versions: 2, runs: names.length });
});

test('of two commands that meet an old workspace, one migrates it, and the backup is the old one', async () => {
  const file = scratch('old.iwb');
  copyFileSync(new URL('../fixtures/workspaces/format-1.iwb', import.meta.url), file);
  const both = await Promise.all(
    [1, 2].map(() => ended([process.execPath, CLI, 'runs', '--workspace', file])),
  );
  expect(both.map(({ code }) => code)).toEqual([0, 0]);
  // A SQLite header has the user's version number at byte 60.
  expect(readFileSync(`${file}.format-1.bak`).readUInt32BE(60)).toBe(1);
  expect(contentOf(`${file}.format-1.bak`)).toEqual(contentOf(file));
});
