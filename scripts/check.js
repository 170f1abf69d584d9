// The checks that run no test. They are independent, so as many run at once as there are cores.
import { availableParallelism } from 'node:os';
import { npm } from './setup.js';

// These tools make many short-lived objects, and spend less time collecting them if they have more room.
process.env.NODE_OPTIONS = `--max-semi-space-size=128 ${process.env.NODE_OPTIONS ?? ''}`;

const LINT = ['exec', '--', 'eslint', '--max-warnings', '0'];

/** The slowest comes first. */
const waiting = [
  [...LINT, '.', '--ignore-pattern', 'src-renderer'],
  ['run', '--silent', 'typecheck'],
  [...LINT, 'src-renderer'],
  ['exec', '--', 'prettier', '--check', '--log-level', 'warn', '.'],
  ['run', '--silent', 'reference', '--', '--check'],
  ['run', '--silent', 'layers'],
  ['run', '--silent', 'unused'],
];

/** @returns {Promise<void>} */
async function work() {
  for (let args = waiting.shift(); args; args = waiting.shift()) await npm(...args);
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
