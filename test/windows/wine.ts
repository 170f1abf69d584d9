/** Runs the built app on the Windows build of Node, under Wine. A path is a Windows one unless `onHost` turned it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { expect, test as base } from '@playwright/test';

export const NODE = 'C:\\Program Files\\nodejs\\node.exe';
export const APP = 'C:\\Program Files\\Índex Workbench';
const BIN = `${APP}\\bin\\index-workbench.js`;

export const wineEnvironment = () => ({
  PATH: process.env.PATH,
  HOME: process.env.WINDOWS_FOLDER,
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: join(process.env.WINDOWS_FOLDER, 'prefix'),
  WINEDEBUG: '-all',
  // Wine would otherwise offer to download .NET and a browser engine, and add entries to the desktop's menu.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
});

export const onHost = (path) => join(wineEnvironment().WINEPREFIX, 'drive_c', ...path.split('\\').slice(1));

/** The three standard streams are files, because Node cannot use a pipe under Wine. */
export function wine(args, { cwd, env } = {}) {
  const folder = mkdtempSync(join(process.env.WINDOWS_FOLDER, 'streams-'));
  const paths = ['in', 'out', 'err'].map((name) => join(folder, name));
  const stdio = paths.map((path) => openSync(path, 'w+'));
  const child = spawn('wine', args, {
    cwd: cwd && onHost(cwd),
    env: { ...wineEnvironment(), ...env },
    stdio,
  });
  stdio.forEach((descriptor) => closeSync(descriptor));

  const printed = () => ({ out: readFileSync(paths[1], 'utf8'), err: readFileSync(paths[2], 'utf8') });
  const ended = once(child, 'exit').then(([code]) => ({ code, ...printed() }));
  return {
    ended,
    async firstLine() {
      await expect.poll(() => printed().out.includes('\n') || printed().err, { timeout: 60_000 }).toBe(true);
      return printed().out.split('\n')[0];
    },
    kill: () => (child.kill('SIGKILL'), ended),
  };
}

/** Opens a file as Excel does, sharing it with no other program, and keeps it open. 0x10000000 is libuv's flag for that. */
const HOLD_OPEN = `
  const fs = require('node:fs');
  fs.openSync(process.argv[1], fs.constants.O_RDWR | 0x10000000);
  console.log('open');
  setInterval(() => {}, 1000);`;

/** An analyst with a folder of their own, whose path has spaces, accents and a character outside Latin-1. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  analyst: async ({}, use, { testId }) => {
    const folder = `C:\\Users\\José Müller\\Révisions 指数 ${testId.slice(-6)}`;
    const path = (name) => win32.join(folder, name);
    mkdirSync(onHost(folder), { recursive: true });
    const started = [];
    const node = (args, env = {}) => {
      started.push(
        wine([NODE, ...args], { cwd: folder, env: { INDEX_WORKBENCH_HOME: path('data'), ...env } }),
      );
      return started.at(-1);
    };
    const attempt = (...args) => node([BIN, ...args]).ended;

    await use({
      path,
      write: (name, content) => writeFileSync(onHost(path(name)), content),
      read: (name) => readFileSync(onHost(path(name))),
      attempt,
      /** Gives what the command printed. It must succeed. */
      async run(...args) {
        const { code, out, err } = await attempt(...args);
        expect(code, err).toBe(0);
        return out;
      },
      /** The command is killed just after that many rows have gone into the table. */
      runAndDie: (table, rows, ...args) =>
        node(['--import', `file:///${APP}/test/support/die-while-storing.ts`, BIN, ...args], {
          DIE_IN: table,
          DIE_AFTER: String(rows),
        }).ended,
      async holdOpen(name) {
        const holder = node(['-e', HOLD_OPEN, name]);
        await holder.firstLine();
        return holder;
      },
      async serve(workspace) {
        const server = node([BIN, 'serve', '--no-open', '--workspace', workspace]);
        return { url: await server.firstLine(), kill: server.kill };
      },
    });
    await Promise.all(started.map((program) => program.kill()));
  },
});
