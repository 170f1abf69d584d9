import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const DOWNLOAD_MINUTES = 10;

/** @param {string} root */
const folderIn = (root) => join(root, 'node_modules', 'electron');

/**
 * Looks without importing the package, since that would start a download.
 *
 * @param {string} root
 * @returns {string | null}
 */
export function installedElectron(root) {
  const folder = folderIn(root);
  if (!existsSync(join(folder, 'path.txt'))) return null;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : null;
}

/**
 * Electron's installer uses no proxy unless it is told to, and knows nothing of npm's settings.
 *
 * @param {NodeJS.ProcessEnv} env
 * @returns {NodeJS.ProcessEnv} the variables that decide how it reaches the network
 */
function networkSettings(env) {
  const proxy =
    env.HTTPS_PROXY ||
    env.https_proxy ||
    env.npm_config_https_proxy ||
    env.npm_config_proxy ||
    env.HTTP_PROXY ||
    env.http_proxy;
  return {
    // The first of the two switches is for Node 22, and the second for later ones.
    ...(proxy && { HTTPS_PROXY: proxy, ELECTRON_GET_USE_PROXY: 'true', NODE_USE_ENV_PROXY: '1' }),
    NO_PROXY: env.NO_PROXY || env.no_proxy || env.npm_config_noproxy?.replace(/\s+/g, ','),
    // A company's proxy often signs with a certificate that only the system, or npm's "cafile", knows.
    NODE_USE_SYSTEM_CA: env.NODE_USE_SYSTEM_CA ?? '1',
    NODE_EXTRA_CA_CERTS: env.NODE_EXTRA_CA_CERTS || env.npm_config_cafile,
    ELECTRON_MIRROR: env.ELECTRON_MIRROR,
  };
}

/**
 * @param {string} root
 * @param {string} node
 * @param {NodeJS.ProcessEnv} env
 * @returns {string} what the installer gave as its reason, if it failed
 */
function runInstaller(root, node, env) {
  console.error("Downloading Electron's binary. This is needed once, and may take a few minutes.");
  const preload = new URL('explain-fetch.js', import.meta.url).href;
  const { error, stderr } = spawnSync(
    node,
    ['--no-warnings', '--import', preload, join(folderIn(root), 'install.js')],
    {
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
      timeout: DOWNLOAD_MINUTES * 60_000,
    },
  );
  if (error && 'code' in error && error.code === 'ETIMEDOUT')
    return `it took more than ${DOWNLOAD_MINUTES} minutes`;
  return (
    error?.message ??
    /^\w*Error\b.*?: (.+)/m.exec(stderr)?.[1] ??
    (stderr.trim() || 'its installer gave no reason')
  );
}

/**
 * A failure is remembered until the network settings change, so that later starts do not wait for it again.
 *
 * @param {string} root
 * @param {string} node the Node that runs Electron's installer
 * @param {{ env?: NodeJS.ProcessEnv, retry?: boolean }} [options]
 * @returns {{ binary: string } | { obstacle: string }}
 */
export function obtainElectron(root, node, { env = process.env, retry = false } = {}) {
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)
    return { obstacle: 'There is no display for the desktop window.' };
  let binary = installedElectron(root);
  if (binary) return { binary };
  if (env.ELECTRON_SKIP_BINARY_DOWNLOAD)
    return { obstacle: "Electron's binary is not installed, and ELECTRON_SKIP_BINARY_DOWNLOAD is set." };

  const settings = networkSettings(env);
  // A hash, because the address of a proxy may hold a password.
  const settingsHash = createHash('sha256').update(JSON.stringify(settings)).digest('hex');
  const failure = join(folderIn(root), `failed-download-${settingsHash.slice(0, 16)}.txt`);
  if (retry) rmSync(failure, { force: true });
  if (!existsSync(failure)) {
    const reason = runInstaller(root, node, { ...env, ...settings });
    binary = installedElectron(root);
    if (binary) return { binary };
    writeFileSync(failure, reason);
  }
  return {
    obstacle: [
      `Electron's binary could not be downloaded: ${readFileSync(failure, 'utf8')}`,
      'Behind a proxy, set HTTPS_PROXY or npm\'s "https-proxy". To try again, run "npm run start:retry".',
    ].join('\n'),
  };
}
