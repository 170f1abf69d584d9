import { execFileSync } from 'node:child_process';

/** Fills Node's compile cache. A thread that is stopped never writes to it, so a whole process has to. */
export default function compileOnce() {
  const imports = ['jobs/tasks.ts', 'api/app.ts'].map(
    (path) => `await import('${new URL(`../../src-main/${path}`, import.meta.url)}');`,
  );
  execFileSync(process.execPath, ['--input-type=module', '--eval', imports.join('')]);
}
