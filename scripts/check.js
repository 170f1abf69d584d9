// The checks that run no test. They are independent, so as many run at once as there are cores.
import { availableParallelism } from 'node:os';
import { npm } from './setup.js';

/** The slowest comes first. */
const waiting = [
  ['run', '--silent', 'lint'],
  ['run', '--silent', 'typecheck'],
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
