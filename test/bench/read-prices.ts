/** Prints the milliseconds to read a file of prices, and those of a loop that only counts its lines, in a warm process. */
import { importFile } from '../../src-main/import/import-table.ts';
import { blocksOf } from '../../src-main/import/prices/blocks.ts';
import { time } from './measure.ts';

const [path] = process.argv.slice(2);

function countLines(bytes) {
  let lines = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === 10) lines++;
  return lines;
}

const runs = { runs: 5, warmUp: 1 };
const reading = await time(() => importFile({ path, name: 'prices.csv' }, 'prices'), runs);
const byteScan = await time(
  () => blocksOf(path).reduce((lines, block) => lines + countLines(block), 0),
  runs,
);
console.log(JSON.stringify({ reading, byteScan }));
