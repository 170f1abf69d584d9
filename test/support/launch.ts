import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/index-workbench.js', import.meta.url));

/** Starts a command that serves the app, and waits until it has printed the address. */
export async function launchAndWait([program, ...args], options) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const exited = once(child, 'exit');
  const printed = new Promise((resolve) =>
    child.stdout.on('data', (text) => {
      const address = /^(http:\S+token=\w+)\n/m.exec(text);
      if (address) resolve(address[1]);
    }),
  );
  return {
    url: await Promise.race([printed, exited.then(() => Promise.reject(new Error(log)))]),
    async stop(signal = 'SIGTERM') {
      // A detached command leads a group of its own, so the signal reaches what it started, as Ctrl+C would.
      if (options.detached) process.kill(-child.pid, signal);
      else child.kill(signal);
      await exited;
    },
  };
}

/** The built app, served as a user would start it. */
export const launch = (workspace, command = [process.execPath, BIN], env = process.env) =>
  launchAndWait([...command, 'serve', '--no-open', '--workspace', workspace], {
    env: { ...env, INDEX_WORKBENCH_HOME: dirname(workspace) },
  });
