import type { Methodology } from '../../review/trace.ts';

export const FRONTIER_100: Methodology = {
  id: 'frontier-100',
  name: 'Frontier Markets 100',
  book: 'MSCI Frontier Markets 100 Index Methodology (September 2017)',
  steps: [
    { id: 'parent', type: 'parent' },
    { id: 'screens', type: 'investability' },
    { id: 'size', type: 'size_minimum' },
    { id: 'count', type: 'target_count' },
    { id: 'suspensions', type: 'suspensions' },
    { id: 'country_cap', type: 'country_cap' },
    { id: 'concentration', type: 'concentration' },
    { id: 'phasing', type: 'phasing' },
  ],
  upkeep: { quarterly: true, shares: 'follow', spin_offs: 'parent' },
};
