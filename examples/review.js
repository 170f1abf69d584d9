// Builds the value index in May, reviews it in November with a tighter cap, and explains its largest weight.
import { join } from 'node:path';
import { review } from 'index-workbench';

const data = (/** @type {string} */ name) => join(import.meta.dirname, 'data', name);

const may = await review({
  methodology: 'em-value-factor-select',
  universe: data('universe-may.csv'),
  fundamentals: data('fundamentals-may.csv'),
});

const november = await review({
  methodology: 'em-value-factor-select',
  universe: data('universe-november.csv'),
  fundamentals: data('fundamentals-november.csv'),
  current: may.constituents,
  parameters: { 'capping.issuer_max': 0.04 },
});

console.table(november.constituents.slice(0, 5), ['security_id', 'name', 'weight']);
console.log(`${november.changes.length} securities change, and turnover is ${november.summary.turnover}.`);

for (const { security_id } of november.constituents.slice(0, 1))
  for (const { title, verdict } of november.explain(security_id).steps)
    if (verdict) console.log(`${title}: ${verdict}`);

await november.write('november.xlsx');
