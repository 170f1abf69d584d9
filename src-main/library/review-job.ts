/** The review that several jobs begin with. */
import type { Methodology, ReviewKind } from '../../shared/review/trace.ts';
import { readMethodologyFile } from '../services/methodology-file.ts';
import type { MarketSources } from './levels.ts';
import { type Finished, type JobOptions, runJob } from './outcome.ts';
import type { CurrentRow, DateText, FundamentalsRow, UniverseRow } from './rows.ts';
import type { Source } from './sources.ts';

/** A preset's id such as `em-value-factor-select`, the path of a .json file, or the methodology itself. */
export type MethodologyChoice = string | Methodology;

/** Market data is needed only by steps that use prices, and to calculate ATVR. */
export interface ReviewOptions extends JobOptions, Partial<MarketSources> {
  readonly methodology: MethodologyChoice;
  readonly universe: Source<UniverseRow>;
  readonly fundamentals?: Source<FundamentalsRow>;
  /** With these the review is semi-annual, unless `kind` says otherwise. Without them it is a first construction. */
  readonly current?: Source<CurrentRow>;
  /** The day at whose close the review takes effect. */
  readonly date?: DateText;
  readonly kind?: ReviewKind;
  /** Which phase of a transition this is. */
  readonly phase?: number;
}

export const rulesOf = (choice: MethodologyChoice): MethodologyChoice =>
  typeof choice === 'string' && /\.json$/i.test(choice) ? readMethodologyFile(choice) : choice;

export function runReviewJob({
  methodology,
  parameters,
  date,
  kind,
  phase,
  ...sources
}: ReviewOptions): Promise<Finished<'review'>> {
  return runJob('review', { methodology: rulesOf(methodology), parameters, date, kind, phase }, sources);
}
