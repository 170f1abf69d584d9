import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BIN } from '../support/launch.ts';

export const DEMO_WORKSPACE = join(import.meta.dirname, '../../test-results/demo/workspace.iwb');

/** Generates the demo's data once, for the tests that start from a copy of it. */
export default function makeDemoWorkspace() {
  mkdirSync(dirname(DEMO_WORKSPACE), { recursive: true });
  execFileSync(process.execPath, [BIN, 'demo', '--workspace', DEMO_WORKSPACE], {
    env: { ...process.env, INDEX_WORKBENCH_HOME: dirname(DEMO_WORKSPACE) },
    stdio: 'pipe',
  });
}
