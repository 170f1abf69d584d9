import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

/**
 * better-sqlite3 crashes a Node older than 22, so such a host hands over to the optional dependency "node".
 *
 * @returns {string | null} the path of a Node that will do, if there is one
 */
export function suitableNode() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12)) return process.execPath;
  try {
    const folder = dirname(require.resolve('node/package.json'));
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

/**
 * Runs a program on this terminal and passes stop signals on to it.
 *
 * @param {string} command
 * @param {readonly string[]} args
 * @param {{ tethered?: boolean } & import('node:child_process').SpawnOptions} [options] a tethered child gets
 *   a channel whose closing tells it that this process was killed
 * @returns {Promise<number>} its exit code
 */
export function runToEnd(command, args, { tethered = false, ...options } = {}) {
  // Not imported, since most starts hand over to no other program.
  const { spawn } = /** @type {typeof import('node:child_process')} */ (require('node:child_process'));
  const { constants } = /** @type {typeof import('node:os')} */ (require('node:os'));
  const child = spawn(command, args, { stdio: tethered ? [0, 1, 2, 'ipc'] : 'inherit', ...options });
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
  const pass = (/** @type {NodeJS.Signals} */ signal) => child.kill(signal);
  for (const signal of signals) process.on(signal, pass);
  return new Promise((resolve) => {
    child.on('error', (error) => {
      console.error(`${command} could not be started: ${error.message}`);
      resolve(1);
    });
    child.on('exit', (code, signal) => resolve(code ?? 128 + (signal ? constants.signals[signal] : 0)));
  }).finally(() => signals.forEach((signal) => process.off(signal, pass)));
}
