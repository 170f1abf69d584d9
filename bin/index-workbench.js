#!/usr/bin/env node
// Plain JavaScript, since it has to start on any Node that a user may have.
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { runToEnd, suitableNode } from './node.js';

const cli = new URL('../dist/node/cli.js', import.meta.url);
const node = suitableNode();

if (!existsSync(cli)) {
  console.error('error: Index Workbench has not been built. Run "npm install" in its folder.');
  process.exitCode = 1;
} else if (node === null) {
  console.error(
    'error: Index Workbench needs Node 22.12 or later, and its own copy of Node is not installed.',
  );
  process.exitCode = 1;
} else if (node === process.execPath) {
  // Parsing the bundle is a third of a short command's time.
  module.enableCompileCache();
  await import(cli.href);
} else {
  process.exitCode = await runToEnd(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    tethered: true,
  });
}
