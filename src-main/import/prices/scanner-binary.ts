/**
 * Compiles the folder assembly/ to WebAssembly. The build calls this once and puts the result in this module's place,
 * so an installed copy needs no compiler. Run from source, as the tests do, it compiles once for each edit.
 */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ROOT = join(import.meta.dirname, '../../..');
const SOURCES = join(ROOT, 'assembly');
const OPTIONS = [
  '-O3',
  '--noAssert',
  '--uncheckedBehavior',
  'always',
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

/** Through a draft, since several processes may compile at once. */
async function compile(file: string): Promise<void> {
  const { main } = await import('assemblyscript/asc');
  const draft = `${file}.${randomUUID()}.wasm`;
  mkdirSync(dirname(file), { recursive: true });
  const { error, stderr } = await main(['scanner.ts', '--baseDir', SOURCES, '--outFile', draft, ...OPTIONS]);
  if (error) throw new Error(stderr.toString(), { cause: error });
  renameSync(draft, file);
}
