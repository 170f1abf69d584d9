import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/index-workbench.js', import.meta.url));

/** The built app, served as a user would start it. */
export async function launch(workspace, [program, ...args] = [process.execPath, BIN], env = process.env) {
  const child = spawn(program, [...args, 'serve', '--no-open', '--workspace', workspace], {
    env: { ...env, INDEX_WORKBENCH_HOME: dirname(workspace) },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const exited = once(child, 'exit');
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error(log))),
  ]);
  return {
    url: String(line).trim(),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
