// The scripts are plain JavaScript: they run before anything is installed, on whatever Node the machine has.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runToEnd } from '../bin/node.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs npm in the project, and ends this process if it fails.
 *
 * @param {...string} args
 * @returns {Promise<void>}
 */
export async function npm(...args) {
  const cli = process.env.npm_execpath;
  if (!cli) throw new Error('Run this through npm, as in "npm start".');
  const code = await runToEnd(process.execPath, [cli, ...args], { cwd: root });
  if (code !== 0) process.exit(code);
}

/**
 * Installs the dependencies if the lock file has changed, and builds.
 *
 * @returns {Promise<void>}
 */
export async function setUp() {
  const stamp = join(root, 'node_modules', '.installed-lock');
  const lock = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return npm('run', '--silent', 'build');

  // This process may be running on the Node inside node_modules, which "npm ci" would delete.
  const command = existsSync(join(root, 'node_modules')) ? ['install', '--no-save'] : ['ci'];
  // Either builds too, through the prepare script. Engine warnings are about the host's Node, which runs nothing else.
  await npm(...command, '--include=dev', '--include=optional', '--loglevel=error');
  writeFileSync(stamp, lock);
}
