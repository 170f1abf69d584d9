/** Tries the imports that standard input lists, and prints why each was refused and the most memory that this took. */
import { json } from 'node:stream/consumers';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { importFiles } from '../../src-main/import/import-files.ts';

const { limits, imports } = await json(process.stdin);
Object.assign(LIMITS, limits);
const messages = [];
for (const [kind, paths] of imports) {
  const files = [paths].flat().map((path) => ({ path, name: 'input' }));
  messages.push(
    await importFiles(files, kind, {}).then(
      () => 'It was imported.',
      ({ message }) => message,
    ),
  );
}
console.log(JSON.stringify({ messages, peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
