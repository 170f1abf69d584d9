import { datasetsAndRuns } from './001-datasets-and-runs.ts';
import { priceSeries } from './002-price-series.ts';
import { savedMappings } from './003-saved-mappings.ts';
import { changesAndMatches } from './004-changes-and-matches.ts';

/** Migration n takes a workspace from format n − 1 to format n. Append only: a released one never changes. */
export const MIGRATIONS: readonly string[] = [datasetsAndRuns, priceSeries, savedMappings, changesAndMatches];
