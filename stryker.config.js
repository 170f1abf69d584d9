/** The mutation run changes the engine in many small ways, and reports each change that no test notices. */
import { drawMutants, EXCLUDED_MUTATIONS, keyOf, rangeOf } from './test/mutation/sample.ts';

const CALCULATING = [
  'shared/{levels,currency,review,methodologies,backtest,analytics,optimize}/**/*.ts',
  'shared/core/{math,calendar}/*.ts',
  'shared/market/events.ts',
];

const { FILES, SAMPLE = Infinity, SAMPLE_SEED = 1 } = process.env;
const { drawn, population } = await drawMutants(FILES ?? CALCULATING, Number(SAMPLE), Number(SAMPLE_SEED));

// A few histories of the naive model are enough here, since every mutant of the levels has to run them.
process.env.HISTORIES ??= '30';

export default {
  plugins: ['./test/mutation/plugins.ts'],
  testRunner: 'in-process',
  reporters: ['score'],
  mutate: [...new Set(drawn.map(rangeOf))],
  mutator: { excludedMutations: EXCLUDED_MUTATIONS },
  sample: { keys: drawn.map((mutant) => keyOf(mutant)), population },
  warnings: { unknownOptions: false },
  ignoreStatic: true,
  disableTypeChecks: false,
  ignorePatterns: ['/*', '!/shared', '!/src-main', '!/src-renderer', '!/db', '!/test', '!/package.json'],
  tempDirName: 'test-results/mutation',
  // These are generous, so that a busy machine does not pass for an endless loop.
  timeoutMS: 20_000,
  timeoutFactor: 5,
  dryRunTimeoutMinutes: 60,
  // Node never frees a module, and each mutant imports its test files anew.
  maxTestRunnerReuse: 1500,
};
