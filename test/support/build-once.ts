import { execFileSync } from 'node:child_process';

/** Builds the backend for the threads and processes that tests start, each of which would otherwise compile it anew. */
export default function buildOnce() {
  execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '-c', 'vite.node.config.ts'], {
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'inherit',
  });
}
