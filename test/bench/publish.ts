/** Puts the figures of the last whole run of the benchmark between the two marks in docs/performance.md. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { figure, RESULTS_FILE } from './measure.ts';

const PAGE = join(import.meta.dirname, '../../docs/performance.md');
const BETWEEN_MARKS = /(?<=<!-- figures -->\n)[^]*(?=<!-- end of figures -->)/;

const { machine, results } = JSON.parse(readFileSync(RESULTS_FILE, 'utf8'));
const rows = results.map(({ job, measured, unit, reference }) => [
  job,
  figure(measured, unit),
  reference ? `${figure(reference.value, unit)} for ${reference.name}` : '',
]);
const table = [['Job', 'Measured', 'Beside'], ['-', '-:', '-'], ...rows].map(
  (cells) => `| ${cells.join(' | ')} |`,
);
const figures = `\nThese figures are from one run on a machine with ${machine}.\n\n${table.join('\n')}\n\n`;

const page = readFileSync(PAGE, 'utf8').replace(BETWEEN_MARKS, () => figures);
writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
