// better-sqlite3 ships its binaries, and says so with "gypfile": false. npm leaves that line out whenever it writes the
// lock file, and an install from the lock file then runs node-gyp, which needs Python and a compiler. This puts it back.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const file = new URL('../package-lock.json', import.meta.url);

if (existsSync(file)) {
  const lock = /** @type {{ packages: Record<string, { gypfile?: boolean }> }} */ (
    JSON.parse(readFileSync(file, 'utf8'))
  );
  const sqlite = lock.packages['node_modules/better-sqlite3'];
  if (sqlite && sqlite.gypfile !== false) {
    sqlite.gypfile = false;
    writeFileSync(file, `${JSON.stringify(lock, null, 2)}\n`);
  }
}
