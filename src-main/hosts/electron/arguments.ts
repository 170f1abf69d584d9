import { resolve } from 'node:path';
import { hasExtension } from '../../workspaces/disk.ts';

const FLAG = '--workspace';

/** The workspace that a start names, by the flag or as Windows and Linux pass a file that was double-clicked. */
export function workspaceIn(argv: readonly string[], cwd: string): string | undefined {
  const args = argv.slice(1);
  const file =
    args.find((arg) => arg.startsWith(`${FLAG}=`))?.slice(FLAG.length + 1) ??
    args.find((arg, i) => args[i - 1] === FLAG || (!arg.startsWith('-') && hasExtension(arg)));
  return file ? resolve(cwd, file) : undefined;
}
