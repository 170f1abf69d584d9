/**
 * Runs the engine's tests for Stryker in one long-lived process, quickest first, and stops at the first failure.
 * Stryker's own Vitest runner loads the engine again for each mutant, which takes far longer than most tests do.
 */
import { globSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { installStandIns, testsOf } from './collect.ts';
import { keyOf } from './sample.ts';

/** The first mocks modules, which only Vitest itself can do. The second takes too long to run for each mutant. */
const LEFT_OUT = ['test/shared/core/threads.test.ts', 'test/shared/levels/properties.test.ts'];

/** The instrumented code reads the active mutant from here, and records here which test reaches which mutant. */
const stryker = (globalThis.__stryker__ = { mutantCoverage: { static: {}, perTest: {} } });

/** Stryker hands back only the ids of the tests to run, so an id holds all that is needed to order and find them. */
function caseOf(id) {
  const [file, index, milliseconds] = id.split('#');
  return { id, file, index: Number(index), milliseconds: Number(milliseconds) };
}

/** Runs `work`, and gives its time and how often it reached each mutant. */
async function observe(name, work) {
  const start = performance.now();
  stryker.currentTestId = name;
  const result = await work();
  return { result, time: Math.ceil(performance.now() - start), hits: stryker.mutantCoverage.perTest[name] };
}

/** A test also counts as reaching whatever its file reaches on being loaded. */
async function observeFile(file, log) {
  const loading = await observe(file, () => testsOf(file));
  const records = [];
  for (const [index, test] of loading.result.entries()) {
    const name = `${file}#${index}`;
    try {
      const { time, hits } = await observe(name, test);
      const timeSpentMs = loading.time + time;
      records.push({
        id: `${name}#${timeSpentMs}`,
        name,
        status: 0,
        timeSpentMs,
        hits: { ...loading.hits, ...hits },
      });
    } catch {
      // A test that counts the kinds of case that a property met can fail on only three cases.
      log.warn(`Test ${index + 1} of ${file} fails with no mutant, and is left out.`);
    }
  }
  return records;
}

async function firstFailure(cases) {
  const loaded = new Map();
  for (const each of cases) {
    try {
      if (!loaded.has(each.file)) loaded.set(each.file, await testsOf(each.file));
      await loaded.get(each.file)[each.index]();
    } catch (error) {
      return { ...each, message: String(error).slice(0, 200) };
    }
  }
}

export function createRunner({ sample }, log) {
  const drawn = new Set(sample.keys);
  const files = new Set(sample.keys.map((key) => key.split(':')[0]));
  return {
    capabilities: () => ({ reloadEnvironment: true }),

    async init() {
      installStandIns();
      for (const file of ['test/support/seed.ts', ...files]) await import(pathToFileURL(file).href);
    },

    async dryRun() {
      const tests = [];
      for (const file of globSync('test/shared/**/*.test.ts', { exclude: LEFT_OUT }))
        tests.push(...(await observeFile(file, log)));
      stryker.currentTestId = undefined;
      const perTest = Object.fromEntries(tests.map(({ id, hits }) => [id, hits]));
      return {
        status: 'complete',
        tests,
        mutantCoverage: { static: stryker.mutantCoverage.static, perTest },
      };
    },

    async mutantRun({ activeMutant, testFilter, hitLimit }) {
      if (!drawn.has(keyOf(activeMutant)))
        return { status: 'error', errorMessage: 'It is not in the sample.' };
      const cases = testFilter.map(caseOf).sort((a, b) => a.milliseconds - b.milliseconds);
      Object.assign(stryker, { activeMutant: activeMutant.id, hitCount: 0, hitLimit });
      const failure = await firstFailure(cases);
      Object.assign(stryker, { activeMutant: undefined, hitCount: undefined });
      if (!failure) return { status: 'survived', nrOfTests: cases.length };
      // An earlier mutant may have left a wrong value in a cache. On an error, Stryker tries again in a new process.
      if (await firstFailure([failure])) throw new Error(`${failure.id} fails without the mutant too.`);
      return {
        status: 'killed',
        killedBy: [failure.id],
        failureMessage: failure.message,
        nrOfTests: cases.length,
      };
    },
  };
}
