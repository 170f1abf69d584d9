/** Methodologies made of the general steps, to start one's own from. They follow no book. */
import type { Methodology } from '../../review/trace.ts';

const PARENT = { id: 'parent', type: 'parent' };
const LIKE_THE_PARENT = { quarterly: false, shares: 'follow', spin_offs: 'parent' } as const;

export const EXAMPLES: readonly Methodology[] = [
  {
    id: 'capped-10-40',
    name: '10/40 capped parent',
    book: '',
    upkeep: { ...LIKE_THE_PARENT, quarterly: true },
    steps: [PARENT, { id: 'limits', type: 'concentration', parameters: { rule: '10/40' } }],
  },
  {
    id: 'quality-tilt',
    name: 'Quality tilt',
    book: '',
    steps: [
      PARENT,
      {
        id: 'quality',
        type: 'score',
        parameters: {
          name: 'quality_score',
          terms: ['roe', 'debt_to_equity=-1', 'earnings_variability=-1'],
          within: 'sector',
        },
      },
      { id: 'tilt', type: 'score_tilt', parameters: { score: 'quality_score' } },
      { id: 'issuer_cap', type: 'group_cap', parameters: { by: 'issuer_id', max: 0.05 } },
    ],
  },
  {
    id: 'exclusion-screen',
    name: 'Exclusion screen',
    book: '',
    upkeep: LIKE_THE_PARENT,
    steps: [
      PARENT,
      {
        id: 'sectors',
        type: 'screen',
        parameters: { column: 'sector', test: 'none_of', value: 'Energy, Utilities' },
      },
      {
        id: 'leverage',
        type: 'screen',
        parameters: { column: 'debt_to_equity', test: 'at_most', value: '2', missing: 'passes' },
      },
      { id: 'country_cap', type: 'group_cap', parameters: { by: 'country', max: 1, band: 0.02 } },
    ],
  },
];
