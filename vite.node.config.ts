import { defineConfig, type Plugin } from 'vite';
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

/** The backend's entry points. Most dependencies stay outside the bundle. */
export default defineConfig({
  logLevel: 'warn',
  plugins: [compiledScanner],
  // Loading their many files was a third of a short command's time.
  ssr: { noExternal: ['zod', 'commander'] },
  build: {
    ssr: true,
    target: 'node22',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        cli: 'src-main/hosts/cli/main.ts',
        electron: 'src-main/hosts/electron/main.ts',
        engine: 'src-main/engine.ts',
        worker: 'src-main/jobs/worker.ts',
      },
      external: ['electron'],
      output: {
        // All in one folder, which src-main/hosts/locations.ts relies on.
        chunkFileNames: '[name]-[hash].js',
        // Vite would turn each module's constants into variables, which V8 cannot fold into hot loops.
        topLevelVar: false,
      },
    },
  },
});
