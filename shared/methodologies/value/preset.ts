import type { Methodology } from '../../review/trace.ts';

export const EM_VALUE_FACTOR_SELECT: Methodology = {
  id: 'em-value-factor-select',
  name: 'EM Value Factor Select',
  book: 'MSCI Emerging Markets Value Factor Select Index (October 2023)',
  steps: [
    { id: 'parent', type: 'parent' },
    { id: 'value_z', type: 'value_z' },
    { id: 'value_score', type: 'value_score' },
    { id: 'winsorize', type: 'winsorize' },
    { id: 'quality_z', type: 'quality_z' },
    { id: 'quality_score', type: 'quality_score' },
    { id: 'selection', type: 'country_selection' },
    { id: 'buffer', type: 'country_buffer' },
    { id: 'coverage', type: 'coverage_scores' },
    { id: 'tilt', type: 'tilt' },
    { id: 'capping', type: 'iterative_capping' },
    { id: 'turnover', type: 'turnover_threshold' },
  ],
};
