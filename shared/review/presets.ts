import { InputError } from '../errors.ts';
import { listOf } from '../format.ts';
import { EXAMPLES } from './examples.ts';
import type { Methodology } from './trace.ts';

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

export const PRESETS: readonly Methodology[] = [EM_VALUE_FACTOR_SELECT, FRONTIER_100, ...EXAMPLES];

export function preset(id: string): Methodology {
  const found = PRESETS.find((methodology) => methodology.id === id);
  if (!found) {
    throw new InputError(
      `There is no methodology "${id}". Choose ${listOf(
        PRESETS.map((each) => each.id),
        9,
        'or',
      )}.`,
    );
  }
  return found;
}
