import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { defineConfig, type Plugin, type Rolldown } from 'vite';
import { scannerBinary } from './src-main/import/prices/scanner-binary.ts';

/** Puts the compiled scanner in the place of the module that compiles it. */
const compiledScanner: Plugin = {
  name: 'compiled-scanner',
  load: {
    filter: { id: /scanner-binary\.ts$/ },
    async handler() {
      const base64 = Buffer.from(await scannerBinary()).toString('base64');
      return `export const scannerBinary = async () => Buffer.from('${base64}', 'base64');`;
    },
  },
};

/** The fonts of the PDF factsheet are inside the bundle, and their licences must travel with them. */
const fontLicences: Plugin = {
  name: 'font-licences',
  generateBundle() {
    const folder = 'node_modules/@fontsource';
    const texts = readdirSync(folder).map(
      (font) => `${font}\n\n${readFileSync(join(folder, font, 'LICENSE'), 'utf8')}`,
    );
    this.emitFile({ type: 'asset', fileName: 'FONT-LICENCES.txt', source: texts.join('\n\n') });
  },
};

/** Node holds a file at two bytes a character if even one is not ASCII, and takes several times as long to load it. */
const asciiOnly: Plugin = {
  name: 'ascii-only',
  generateBundle(_, bundle) {
    const escape = (character: string): string =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(bundle))
      if (file.type === 'chunk') file.code = file.code.replace(/[\u0080-\uffff]/g, escape);
  },
};

/** An import of one of Node's own modules reads all its exports, which loads many further modules that are never used. */
const builtinsWithoutImport: Plugin = {
  name: 'builtins-without-import',
  generateBundle(_, bundle) {
    const declare = (
      _line: string,
      whole: string | undefined,
      parts: string | undefined,
      id: string,
    ): string =>
      [whole, parts?.replaceAll(' as ', ': ')]
        .flatMap((names) => (names ? `const ${names} = globalThis.process.getBuiltinModule(${id});` : []))
        .join(' ');
    for (const file of Object.values(bundle))
      if (file.type === 'chunk')
        file.code = file.code.replace(/^import ([\w$]+)?,? ?(\{.*\})? from ("node:[\w/]+");$/gm, declare);
  },
};

const idOf = (path: string): string => resolve(path).replaceAll('\\', '/');
const inCli = (name: string): string => idOf(`src-main/hosts/cli/${name}`);

/**
 * Node takes a millisecond to find and link each file, so what a command loads goes into a few: what reading and
 * storing a file need, and what the whole program needs besides. The command line's own code is kept apart for the other hosts.
 */
function commonChunk(id: string, graph: Rolldown.ChunkingContext): string | null {
  const importers = new Set([id]);
  for (const each of importers)
    for (const next of graph.getModuleInfo(each)?.importers ?? []) importers.add(next);
  if (!importers.has(inCli('program.ts'))) return null;
  const isForFiles = importers.has(inCli('file-program.ts')) || importers.has(idOf('db/workspace.ts'));
  const part = isForFiles ? 'files' : 'calculations';
  return /\/(hosts\/cli|commander)\//.test(id) ? `commands-for-${part}` : part;
}

/** The backend's entry points. Most dependencies stay outside the bundle. */
export default defineConfig({
  logLevel: 'warn',
  plugins: [compiledScanner, fontLicences, asciiOnly, builtinsWithoutImport],
  // Loading their many files was a third of a short command's time.
  ssr: {
    noExternal: [
      'zod',
      'commander',
      'papaparse',
      'decimal.js',
      'jsep',
      'country-to-currency',
      'env-paths',
      'is-safe-filename',
      'ml-matrix',
    ],
  },
  build: {
    ssr: true,
    target: 'node22',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        cli: inCli('main.ts'),
        electron: 'src-main/hosts/electron/main.ts',
        engine: 'src-main/engine.ts',
        worker: 'src-main/jobs/worker.ts',
      },
      external: ['electron'],
      preserveEntrySignatures: 'allow-extension',
      output: {
        comments: { jsdoc: false },
        // All in one folder, which src-main/hosts/locations.ts relies on.
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: {
          includeDependenciesRecursively: false,
          groups: [{ name: commonChunk, debugName: 'common' }],
        },
        // Vite would turn each module's constants into variables, which V8 cannot fold into hot loops.
        topLevelVar: false,
      },
    },
  },
});
