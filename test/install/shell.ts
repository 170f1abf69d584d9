import { execFile } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The Node that runs npm itself, as opposed to the one that npm gives to scripts. */
export const HOST_NODE = process.env.npm_node_execpath ?? process.execPath;

export const emptyFolder = () => mkdtempSync(join(process.env.INSTALL_FOLDER, 'case-'));

/** As in a user's terminal whose Node is the given one: nothing of the checkout is within reach. */
export function userEnvironment(node) {
  const isFromNpmRun = ([name]) => /^(npm_(?!config_)|npm_config_local_prefix$|NODE$|INIT_CWD$)/.test(name);
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter((entry) => !isFromNpmRun(entry))),
    PATH: [dirname(node), ...path].join(delimiter),
  };
}

export async function sh(program, args, options) {
  try {
    return (await promisify(execFile)(program, args, { maxBuffer: 1e8, ...options })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export function npm(node, cwd, ...args) {
  const quietly = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  return sh(node, [process.env.npm_execpath, ...args, ...quietly], { cwd, env: userEnvironment(node) });
}
