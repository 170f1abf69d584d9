/** Stands in for Vitest in the mutation run. It collects a file's tests as plain functions, and keeps Vitest's `expect`. */
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';

export { expect, vi } from 'vitest';

let collected = [];
let imports = 0;

/** Options may come before a test's function or after it. */
const bodyIn = (others) => others.find((each) => typeof each === 'function');

const cleanUps = [];

export const onTestFinished = (cleanUp) => cleanUps.unshift(cleanUp);

const cleaningUpAfter = (body) => async () => {
  try {
    await body();
  } finally {
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
  }
};

function withEach(declare) {
  const each =
    (rows) =>
    (name, ...others) =>
      rows.forEach((row) => declare(name, () => bodyIn(others)(...(Array.isArray(row) ? row : [row]))));
  return Object.assign(declare, { each });
}

export const describe = withEach((_name, body) => body());
export const test = withEach((_name, ...others) => collected.push(cleaningUpAfter(bodyIn(others))));
export { test as it };

/** Makes every later import of Vitest or fast-check an import of its stand-in. */
export function installStandIns() {
  const standIns = { vitest: import.meta.url, 'fast-check': import.meta.resolve('./few-runs.ts') };
  registerHooks({
    resolve: (name, context, next) =>
      next(name in standIns && context.parentURL !== standIns[name] ? standIns[name] : name, context),
  });
}

/** Evaluates a test file anew, so that whatever it calculates outside its tests is calculated with the active mutant. */
export async function testsOf(file) {
  collected = [];
  await import(`${pathToFileURL(file)}?${imports++}`);
  return collected;
}
