import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import type { Methodology } from '../review/trace.ts';
import { FRONTIER_100 } from './frontier/preset.ts';
import { EXAMPLES } from './general/presets.ts';
import { EM_VALUE_FACTOR_SELECT } from './value/preset.ts';

export const PRESETS: readonly Methodology[] = [EM_VALUE_FACTOR_SELECT, FRONTIER_100, ...EXAMPLES];

export function preset(id: string): Methodology {
  const found = PRESETS.find((methodology) => methodology.id === id);
  if (!found) {
    throw new InputError(
      `There is no methodology "${id}". Choose ${listOf(
        PRESETS.map((each) => each.id),
        PRESETS.length,
        'or',
      )}.`,
    );
  }
  return found;
}
