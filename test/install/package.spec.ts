import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { emptyFolder, npm, ROOT, sh, userEnvironment } from './shell.ts';
import { CHEAPEST, expectWorking } from './working.ts';

/** The git URL gives the last commit, and the tarball the files as they are. The first is slow, so it is tried once. */
const INSTALLS = [
  ['a git URL', 20, () => `git+${pathToFileURL(ROOT).href}`],
  ['the tarball', 20, () => process.env.INSTALL_TARBALL],
  ['the tarball', 26, () => process.env.INSTALL_TARBALL],
];

const [, MANUAL_EXAMPLE] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/library.md'), 'utf8'));

/** It compiles only if the types are there, and are more than `any`. */
const TYPED_USE = `
// @ts-expect-error
result.summary.noSuchFigure;
`;

for (const [source, major, specifier] of INSTALLS) {
  test(`from ${source} on Node ${major}, the command, the app and the engine work`, async ({ page }) => {
    const [node, cwd] = [process.env[`INSTALL_NODE_${major}`], emptyFolder()];
    const shell = { cwd, env: userEnvironment(node) };
    writeFileSync(join(cwd, 'package.json'), '{}');
    await npm(node, cwd, 'install', specifier());
    await expectWorking(page, [join(cwd, 'node_modules/.bin/index-workbench')], shell);

    writeFileSync(join(cwd, 'script.mjs'), MANUAL_EXAMPLE);
    expect((await sh('node', ['script.mjs'], shell)).match(/^S\d+/gm)).toEqual(CHEAPEST);
    expect(readFileSync(join(cwd, 'review.xlsx')).toString('latin1', 0, 2)).toBe('PK');

    if (major === 20) return;
    writeFileSync(join(cwd, 'script.mts'), MANUAL_EXAMPLE + TYPED_USE);
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    const tsc = [
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
    ];
    await sh(node, [...tsc, ...types, 'script.mts'], shell);
  });
}
