import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

/** HiGHS imports node:module only where it finds itself under Node, so in the window that import is never reached. */
const highsInBrowser = (): Plugin => ({
  name: 'highs-in-browser',
  enforce: 'pre',
  resolveId: (id, importer) =>
    id === 'node:module' && importer?.endsWith('highs.mjs') ? { id, external: true } : null,
});

/** The window. */
export default defineConfig({
  root: 'src-renderer',
  base: './',
  logLevel: 'warn',
  plugins: [react()],
  worker: {
    format: 'es',
    plugins: () => [highsInBrowser()],
    // Vite would turn each module's constants into variables, which V8 cannot fold into hot loops.
    rolldownOptions: { output: { topLevelVar: false } },
  },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    chunkSizeWarningLimit: 1500,
    // Every browser that the app runs in has it.
    modulePreload: { polyfill: false },
    rolldownOptions: {
      output: {
        // Left alone, the code that screens share falls into dozens of tiny files, and each costs a request.
        codeSplitting: {
          groups: [
            { name: 'first-screen', tags: ['$initial'], priority: 1 },
            { name: 'engine', test: /[\\/](shared|lucide-react)[\\/]/ },
          ],
        },
      },
    },
  },
});
