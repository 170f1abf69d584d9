import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Looks without importing the package, since that would start a download.
 *
 * @param {string} root
 * @returns {string | null}
 */
export function installedElectron(root) {
  const folder = join(root, 'node_modules', 'electron');
  if (!existsSync(join(folder, 'path.txt'))) return null;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : null;
}

/**
 * @param {string} root
 * @param {string} node the Node that runs Electron's installer
 * @param {NodeJS.ProcessEnv} env
 * @returns {{ binary: string } | { obstacle: string }}
 */
export function obtainElectron(root, node, env = process.env) {
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    return { obstacle: 'There is no display for the Electron window' };
  }
  if (!installedElectron(root) && !env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
    console.error("Fetching Electron's binary, once.");
    spawnSync(node, [join(root, 'node_modules', 'electron', 'install.js')], {
      stdio: 'ignore',
      timeout: 300_000,
    });
  }
  const binary = installedElectron(root);
  return binary ? { binary } : { obstacle: "Electron's binary cannot be had on this machine" };
}
