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

const CLI = resolve('src-main/hosts/cli/main.ts').replaceAll('\\', '/');

/** Node takes a millisecond to find and link each file, so what every command loads goes into one. */
function commonChunk(id: string, graph: Rolldown.ChunkingContext): string | null {
  if (/\/(hosts\/cli|commander)\//.test(id)) return null;
  const importers = new Set([id]);
  for (const each of importers)
    for (const next of graph.getModuleInfo(each)?.importers ?? []) importers.add(next);
  return importers.has(CLI) ? 'common' : null;
}

/** The backend's entry points. Most dependencies stay outside the bundle. */
export default defineConfig({
  logLevel: 'warn',
  plugins: [compiledScanner, fontLicences],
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
        cli: CLI,
        electron: 'src-main/hosts/electron/main.ts',
        engine: 'src-main/engine.ts',
        worker: 'src-main/jobs/worker.ts',
      },
      external: ['electron'],
      output: {
        // All in one folder, which src-main/hosts/locations.ts relies on.
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: { groups: [{ name: commonChunk, debugName: 'common' }] },
        // Vite would turn each module's constants into variables, which V8 cannot fold into hot loops.
        topLevelVar: false,
      },
    },
  },
});
