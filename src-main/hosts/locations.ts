import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';
import { RecentWorkspaces } from '../workspaces/recent.ts';

const dataFolder = (): string =>
  process.env.INDEX_WORKBENCH_HOME ?? envPaths('index-workbench', { suffix: '' }).data;

export const recentWorkspaces = (): RecentWorkspaces =>
  new RecentWorkspaces(join(dataFolder(), 'recent.json'));

/** The window and the command line share this file unless they are told otherwise. */
export function defaultWorkspaceFile(): string {
  return (
    process.env.INDEX_WORKBENCH_WORKSPACE ??
    recentWorkspaces().current() ??
    join(dataFolder(), 'workspace.iwb')
  );
}

/** The build puts every backend file directly in dist/node, and the renderer beside that folder. */
export function builtParts(): { rendererFolder: string; workerUrl: URL } {
  const here = import.meta.url;
  return {
    rendererFolder: fileURLToPath(new URL('../renderer', here)),
    workerUrl: new URL('worker.js', here),
  };
}
