/**
 * Compiles the folder assembly/ to WebAssembly. The build calls this once and puts the result in this module's place,
 * so an installed copy needs no compiler. Run from source, as the tests do, it compiles once for each edit.
 */
import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const ROOT = join(import.meta.dirname, '../../..');
const SOURCES = join(ROOT, 'assembly');
const OPTIONS = [
  '-O3',
  '--noAssert',
  '--uncheckedBehavior',
  'always',
  '--importMemory',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--use',
  'abort=',
];

export async function scannerBinary(): Promise<Uint8Array> {
  const hash = createHash('sha256').update(OPTIONS.join());
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(join(SOURCES, name)));
  const cached = join(ROOT, 'node_modules/.cache/scanner', `${hash.digest('hex')}.wasm`);
  if (!existsSync(cached)) await compile(cached);
  return readFileSync(cached);
}

/**
 * Through a draft, since several processes may compile at once. The compiler is run and not imported, because its type
 * declarations change those of arrays for the whole project.
 */
async function compile(file: string): Promise<void> {
  const compiler = createRequire(join(ROOT, 'package.json')).resolve('assemblyscript/bin/asc.js');
  const draft = `${file}.${randomUUID()}.wasm`;
  mkdirSync(dirname(file), { recursive: true });
  await promisify(execFile)(process.execPath, [compiler, 'scanner.ts', '--outFile', draft, ...OPTIONS], {
    cwd: SOURCES,
  });
  renameSync(draft, file);
}
