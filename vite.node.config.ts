import { defineConfig } from 'vite';

/** The backend's entry points. Most dependencies stay outside the bundle. */
export default defineConfig({
  logLevel: 'warn',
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
