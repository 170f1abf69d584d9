import { join, resolve } from 'node:path';
import { runToEnd, suitableNode } from '../bin/node.js';
import { obtainElectron } from './electron-binary.js';
import { root, setUp } from './setup.js';

const args = process.argv.slice(2).filter((arg) => !['--browser', '--retry'].includes(arg));
// npm runs scripts in the project's folder; a path that the user typed is relative to where they were.
const cwd = process.env.INIT_CWD ?? process.cwd();

/** @returns {Promise<string | null>} why there is no window, or null once it has been opened and closed */
async function openWindow() {
  const electron = obtainElectron(root, suitableNode() ?? process.execPath, {
    retry: process.argv.includes('--retry'),
  });
  if ('obstacle' in electron) return electron.obstacle;

  const given = args.flatMap((arg) =>
    arg.startsWith('--workspace=') ? ['--workspace', arg.slice(12)] : [arg],
  );
  const workspace = given.includes('--workspace') ? given[given.indexOf('--workspace') + 1] : undefined;
  const started = Date.now();
  const code = await runToEnd(electron.binary, [
    root,
    ...(workspace ? [`--workspace=${resolve(cwd, workspace)}`] : []),
  ]);
  const wasInterrupted = code === 130 || code === 143;
  if (code !== 0 && !wasInterrupted && Date.now() - started < 5000)
    return `Electron did not start: it ended with code ${code}.`;
  process.exitCode = code;
  return null;
}

await setUp();
const obstacle = process.argv.includes('--browser') ? '' : await openWindow();
if (obstacle !== null) {
  if (obstacle) console.error(`${obstacle}\nThe same app is served to your browser instead.`);
  process.exitCode = await runToEnd(
    process.execPath,
    [join(root, 'bin', 'index-workbench.js'), 'serve', ...args],
    { cwd },
  );
}
