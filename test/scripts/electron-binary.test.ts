import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { obtainElectron } from '../../scripts/electron-binary.js';
import { scratch } from '../support/files.ts';

/** A project whose Electron installer is the given script, so that nothing is ever downloaded. */
function project(installer) {
  const root = scratch('project');
  const folder = join(root, 'node_modules', 'electron');
  mkdirSync(join(folder, 'dist'), { recursive: true });
  writeFileSync(join(folder, 'install.js'), installer);
  return root;
}

const SUCCEEDS = `for (const [name, text] of [['path.txt', 'electron'], ['dist/electron', '']]) require('fs').writeFileSync(__dirname + '/' + name, text);`;
const obtain = (root, env = {}, retry = false) =>
  obtainElectron(root, process.execPath, { env: { DISPLAY: ':0', ...env }, retry });
const FETCHED = { binary: expect.stringMatching(/dist.electron$/) };

/** Fails as the real installer does, by printing the stack of what it caught. */
const failing = (work) =>
  `(async () => { ${work} })().catch((error) => { console.error(error.stack); process.exit(1); });`;

test('the binary is fetched when it can be, and not when that is forbidden', () => {
  expect(obtain(project(SUCCEEDS))).toEqual(FETCHED);
  expect(obtain(project(SUCCEEDS), { ELECTRON_SKIP_BINARY_DOWNLOAD: '1' }).obstacle).toContain('is set');
});

test('a failed download gives the cause that lies under "fetch failed"', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  expect(obtain(project(failing(`await fetch('http://127.0.0.1:${port}')`))).obstacle).toContain(
    `could not be downloaded: connect ECONNREFUSED 127.0.0.1:${port}`,
  );
});

test("npm's proxy is passed to the installer, unless the environment names one", () => {
  const reportsProxy = failing(
    'throw new Error([process.env.HTTPS_PROXY, process.env.ELECTRON_GET_USE_PROXY])',
  );
  const [npmProxy, ownProxy] = ['http://127.0.0.1:3128', 'http://127.0.0.1:8080'];
  const reported = (env) =>
    obtain(project(reportsProxy), { npm_config_https_proxy: npmProxy, ...env }).obstacle;
  expect(reported({})).toContain(`${npmProxy},true`);
  expect(reported({ https_proxy: ownProxy })).toContain(`${ownProxy},true`);
});

test.each([
  ['when asked', {}, true],
  ['with other settings', { HTTPS_PROXY: 'http://127.0.0.1:3128' }, false],
])('a failure is remembered, and tried again only %s', (_, env, retry) => {
  const root = project(failing("throw new Error('Response code 403')"));
  const first = obtain(root);
  writeFileSync(join(root, 'node_modules/electron/install.js'), SUCCEEDS);
  expect(first.obstacle).toContain('Response code 403');
  expect(obtain(root)).toEqual(first);
  expect(obtain(root, env, retry)).toEqual(FETCHED);
});

test.runIf(process.platform === 'linux')('without a display nothing is fetched', () => {
  expect(obtain(project(SUCCEEDS), { DISPLAY: '' }).obstacle).toContain('no display');
});
