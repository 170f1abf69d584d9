/** Runs one part for run.ts, which gives all parts one temporary folder and removes it at the end. */
import { PARTS } from './parts.ts';

await PARTS[process.argv[2]]();
// A thread that a part has left idle must not keep the next one waiting.
process.once('disconnect', () => process.exit()).disconnect();
