import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * @param {...string} names
 * @returns {string | undefined} the first of these programs that is on PATH
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** @returns {string | undefined} the machine's own Chromium; without one, Playwright uses the build it fetched */
export function findChromium() {
  return process.env.CHROMIUM_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
}

/**
 * Installs Debian packages, where that needs no password.
 *
 * @param {...string} packages
 * @returns {boolean} whether it worked
 */
export function aptInstall(...packages) {
  if (!existsSync('/etc/debian_version')) return false;
  const [command = '', ...prefix] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', '-n', 'apt-get'];
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return [['update'], ['install', '-y', '--no-install-recommends', ...packages]].every(
    (args) =>
      spawnSync(command, [...prefix, '-qq', ...args], { stdio: ['ignore', 'ignore', 'inherit'], env })
        .status === 0,
  );
}

/** Does nothing on a machine that has it already. */
export function installChromium() {
  if (findChromium()) return;
  console.error('Installing Chromium for the tests of the window.');
  aptInstall('chromium', 'fonts-dejavu-core');
}
