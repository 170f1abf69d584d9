import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { emptyFolder, HOST_NODE, npm, ROOT, sh } from './shell.ts';

/** The oldest Node that is supported and a new one, each with the major version of npm that it comes with. */
export const NPM_OF_NODE = { 20: 10, 26: 11 };

const NODE_MAJORS = Object.keys(NPM_OF_NODE);

async function nodeOf(major) {
  if ((await sh(HOST_NODE, ['--version'])).startsWith(`v${major}.`)) return HOST_NODE;
  const folder = emptyFolder();
  await npm(HOST_NODE, folder, 'install', '--prefix', folder, `node@${major}`);
  return join(folder, 'node_modules/node/bin/node');
}

/** Builds and packs the checkout and fetches the Nodes, once. The tests find them through the environment. */
export default async function pack() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'workbench-install-')));
  process.env.INSTALL_FOLDER = folder;
  const [printed, ...nodes] = await Promise.all([
    npm(HOST_NODE, ROOT, 'pack', '--pack-destination', folder),
    ...NODE_MAJORS.map(nodeOf),
  ]);
  process.env.INSTALL_TARBALL = join(folder, printed.trim().split('\n').at(-1));
  NODE_MAJORS.forEach((major, i) => (process.env[`INSTALL_NODE_${major}`] = nodes[i]));
  return () => rmSync(folder, { recursive: true, force: true });
}
