import { toDelimited } from '../../shared/core/delimited.ts';
import { joinFundamentals } from '../../shared/review/universe.ts';
import { generateSnapshots } from '../../src-main/demo/universes.ts';

/** Generated files for a first review: apart, and joined into one. */
export function demoFiles(scale = 0.2) {
  const [{ universe, fundamentals }] = generateSnapshots(7, scale);
  return {
    universe: toDelimited(universe),
    fundamentals: toDelimited(fundamentals),
    joined: toDelimited(joinFundamentals(universe, fundamentals).table),
    size: universe[0].values.length,
  };
}
