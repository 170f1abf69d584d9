/** Packs the desktop app around a stand-in for Electron, which tests the configuration and the archive, and no more. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { extractAll } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { SENTINEL } from '@electron/fuses/dist/constants.js';
import { expect, test } from '@playwright/test';
import { emptyFolder, ROOT, sh, userEnvironment } from './shell.ts';
import { expectWorking } from './working.ts';

const require = createRequire(import.meta.url);

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)));

/** The "binary" is a fuse wire alone, set as Electron ships it: version 1, then its length, then a digit for each fuse. */
function standIn() {
  const folder = emptyFolder();
  mkdirSync(join(folder, 'resources'));
  writeFileSync(join(folder, 'version'), require('electron/package.json').version);
  writeFileSync(join(folder, 'electron'), `${SENTINEL}\x01\x0810110001`, { mode: 0o755 });
  return folder;
}

test('the desktop archive holds all that the app needs, and no second Node', async ({ page }) => {
  const [output, app] = [emptyFolder(), emptyFolder()];
  const settings = [`-c.electronDist=${standIn()}`, `-c.directories.output=${output}`];
  await sh(
    process.execPath,
    [require.resolve('electron-builder/cli.js'), '--linux', 'dir', '--x64', ...settings],
    {
      cwd: ROOT,
      env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    },
  );
  const packed = join(output, 'linux-unpacked');
  extractAll(join(packed, 'resources/app.asar'), app);
  const files = filesIn(app);

  await test.step('the fuses are set', async () => {
    const wire = await getCurrentFuseWire(join(packed, 'index-workbench'));
    const on = Object.keys(FuseV1Options).filter((name) => wire[FuseV1Options[name]] === '1'.charCodeAt(0));
    expect(on).toEqual(['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar']);
  });

  await test.step('it holds the whole build and nothing else of the checkout', () => {
    const built = filesIn(join(ROOT, 'dist')).filter((file) => !file.startsWith('types'));
    const own = files.filter((file) => !file.startsWith('node_modules'));
    expect(own.sort()).toEqual([...built.map((file) => `dist/${file}`), 'package.json'].sort());
    const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
    expect(own).toEqual(expect.arrayContaining([main, 'dist/node/worker.js', 'dist/renderer/index.html']));
  });

  await test.step("SQLite's binaries lie beside the archive, and no Node does", () => {
    for (const target of ['linux-x64', 'win32-x64', 'darwin-arm64', 'darwin-x64']) {
      const binary = `resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/${target}.node`;
      expect(existsSync(join(packed, binary)), target).toBe(true);
    }
    const isNode = (file) =>
      /(^|\/)node(\.exe|-bin-setup\/.*)?$/.test(file) || statSync(join(app, file)).size > 30e6;
    expect(files.filter(isNode)).toEqual([]);
  });

  const shell = { cwd: app, env: userEnvironment(process.execPath) };
  await test.step('its WebAssembly solves a linear program', async () => {
    const solve = `const highs = await (await import('highs')).default();
      process.stdout.write(String(highs.solve('Maximize obj: 3 x Subject To c: 2 x <= 8 End').ObjectiveValue));`;
    expect(await sh(process.execPath, ['--input-type=module', '-e', solve], shell)).toBe('12');
  });

  await test.step('its backend runs under Node, migrations and workbooks included', async () => {
    await expectWorking(page, [process.execPath, join(app, 'dist/node/cli.js')], shell);
    const cli = (...args) => sh(process.execPath, ['dist/node/cli.js', ...args], shell);
    await cli('normalize', 'universe', 'universe.csv', '--out', 'universe.xlsx');
    expect(await cli('normalize', 'universe', 'universe.xlsx')).toBe(
      await cli('normalize', 'universe', 'universe.csv'),
    );
  });
});
