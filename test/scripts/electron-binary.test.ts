import { mkdirSync, writeFileSync } from 'node:fs';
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
const obtain = (installer, env) => obtainElectron(project(installer), process.execPath, env);

test('the binary is fetched when it can be', () => {
  expect(obtain(SUCCEEDS, { DISPLAY: ':0' })).toEqual({ binary: expect.stringMatching(/dist.electron$/) });
});

test('a failed or forbidden download is an obstacle, not a crash', () => {
  const obstacle = { obstacle: expect.stringContaining('cannot be had') };
  expect(obtain('process.exit(1)', { DISPLAY: ':0' })).toEqual(obstacle);
  expect(obtain(SUCCEEDS, { DISPLAY: ':0', ELECTRON_SKIP_BINARY_DOWNLOAD: '1' })).toEqual(obstacle);
});

test.runIf(process.platform === 'linux')('without a display nothing is fetched', () => {
  expect(obtain(SUCCEEDS, {})).toEqual({ obstacle: expect.stringContaining('no display') });
});
