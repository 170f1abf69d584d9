// Leaves out the dearest securities, and caps the others at 40%. Plain rows take the place of a file.
import { review } from 'index-workbench';

const { securities } = await review({
  methodology: {
    id: 'cheap-and-capped',
    name: 'Cheap and capped',
    book: '',
    steps: [
      { id: 'parent', type: 'parent' },
      { id: 'cheap', type: 'screen', parameters: { column: 'pe', test: 'at_most', value: '20' } },
      { id: 'cap', type: 'group_cap', parameters: { by: 'issuer_id', max: 0.4 } },
    ],
  },
  universe: [
    { security_id: 'A', country: 'BR', sector: 'Energy', float_cap: 600, pe: 8 },
    { security_id: 'B', country: 'IN', sector: 'Financials', float_cap: 300, pe: 15 },
    { security_id: 'C', country: 'KR', sector: 'Materials', float_cap: 200, pe: 12 },
    { security_id: 'D', country: 'TW', sector: 'Health Care', float_cap: 900, pe: 35 },
  ],
});

for (const { security_id, weight } of securities) console.log(security_id, weight.toFixed(2));
