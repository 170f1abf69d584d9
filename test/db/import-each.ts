/** Tries the imports that standard input lists, and prints why each was refused and the most memory that this took. */
import { readFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { importFiles } from '../../src-main/import/import-files.ts';

/** On Linux maxRSS counts the process that started this one too, whose size depends on the tests that it has run. */
const peakKilobytes = () =>
  process.platform === 'linux'
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1])
    : process.resourceUsage().maxRSS;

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
console.log(JSON.stringify({ messages, peakMegabytes: peakKilobytes() / 1024 }));
