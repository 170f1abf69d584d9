import { existsSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { findProgram } from '../../scripts/chromium.js';
import { launchAndWait } from '../support/launch.ts';
import { NPM_OF_NODE } from './pack.ts';
import { emptyFolder, HOST_NODE, npm, ROOT, sh, userEnvironment } from './shell.ts';

/** A folder with Node, npm, and the shell in which npm runs scripts. There is no Python, compiler, make or git. */
async function bareFolder(node, npmMajor) {
  const folder = emptyFolder();
  await npm(HOST_NODE, folder, 'install', '--prefix', folder, `npm@${npmMajor}`);
  const programs = { node, npm: join(folder, 'node_modules/npm/bin/npm-cli.js'), sh: findProgram('sh') };
  for (const [name, path] of Object.entries(programs)) symlinkSync(realpathSync(path), join(folder, name));
  return folder;
}

for (const [major, npmMajor] of Object.entries(NPM_OF_NODE)) {
  test(`a fresh clone starts with only Node ${major} and npm ${npmMajor} on the PATH`, async ({ page }) => {
    const [node, cwd] = [process.env[`INSTALL_NODE_${major}`], join(emptyFolder(), 'Mes révisions')];
    const [PATH] = await Promise.all([
      bareFolder(node, npmMajor),
      sh('git', ['clone', '--quiet', ROOT, cwd]),
    ]);
    const env = {
      ...userEnvironment(node),
      PATH,
      INDEX_WORKBENCH_HOME: emptyFolder(),
      ELECTRON_SKIP_BINARY_DOWNLOAD: '1',
      npm_config_prefer_offline: 'true',
      npm_config_audit: 'false',
    };
    // node-gyp would find these without the PATH.
    for (const name of ['npm_config_node_gyp', 'npm_config_python', 'PYTHON']) delete env[name];

    const app = await launchAndWait(['npm', 'start', '--', '--no-open'], { cwd, env, detached: true });
    try {
      await page.goto(`${app.url}#/runs`);
      await expect(page.getByText('No runs yet')).toBeVisible();
    } finally {
      await app.stop();
    }
    expect(existsSync(join(cwd, 'node_modules/better-sqlite3/build')), 'node-gyp ran').toBe(false);
    expect(await sh('git', ['status', '--porcelain'], { cwd })).toBe('');
  });
}
