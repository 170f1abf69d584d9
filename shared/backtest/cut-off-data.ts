import { type Day, toIso } from '../core/calendar/day.ts';
import { findColumn, type Table } from '../core/table.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import { liquidityReader } from '../levels/liquidity/atvr.ts';
import { needs } from '../methodologies/configure.ts';
import type { ReviewInputs } from '../methodologies/run-review.ts';
import { Memo } from '../review/memo.ts';
import { isHalfYearly } from './calendar.ts';
import type { BacktestInputs, Plan } from './plan.ts';
import type { BacktestReview } from './result.ts';
import { inputsOf, type PointInTimeInputs } from './review-data.ts';
import { latestBy, type Snapshot } from './schedule.ts';
import { suspendedBefore } from './suspensions.ts';
import type { UniverseTracker } from './universe-tracker.ts';

/** All of a review's inputs that do not depend on what the index holds. */
export interface CutOff {
  readonly record: PointInTimeInputs &
    Pick<BacktestReview, 'isNotHalfYearly' | 'cutOff' | 'announced' | 'universe'>;
  readonly inputs: ReviewInputs;
  /** For the steps of whichever methodology last ran on these inputs. */
  readonly memo: Memo;
}

const hasAtvr = (snapshot: Snapshot | undefined): boolean =>
  findColumn(snapshot?.table ?? [], 'atvr')?.values.some((value) => value !== null) ?? false;

/** Gathers what each review of a plan may see. */
export class CutOffData {
  private readonly plan: Plan;
  private readonly inputs: BacktestInputs;
  private readonly kept: CutOff[] | undefined;
  private liquidity: ((day: Day) => Table) | undefined;

  /** Keeping the data makes a second run quicker, and costs the memory of every review's trace. */
  constructor(plan: Plan, inputs: BacktestInputs, { keeps } = { keeps: false }) {
    this.plan = plan;
    this.inputs = inputs;
    this.kept = keeps ? [] : undefined;
  }

  /** Call at the close of that review's cut-off. */
  of(number: number, ledger: Ledger, tracker: UniverseTracker): CutOff {
    const cutOff = this.kept?.[number] ?? this.gather(number, ledger, tracker);
    if (this.kept) this.kept[number] = cutOff;
    return cutOff;
  }

  private gather(number: number, ledger: Ledger, tracker: UniverseTracker): CutOff {
    const { plan, inputs } = this;
    const { kind, phase, cutOff, announced, effective, universe } = plan.scheduled[number]!;
    const fundamentals = latestBy(inputs.fundamentals, cutOff);
    const lacksAtvr = needs(inputs.methodology, 'liquidity') && ![universe, fundamentals].some(hasAtvr);
    // The one thing that a review learns after its cut-off: who is not trading on the day before it takes effect.
    const suspended = needs(inputs.methodology, 'trading')
      ? suspendedBefore(plan.market, universe, effective, plan.schedule.suspension)
      : [];
    const record = {
      kind,
      ...(kind === 'semi-annual' && !isHalfYearly(plan.schedule) && ({ isNotHalfYearly: true } as const)),
      phase,
      cutOff: toIso(cutOff),
      announced: toIso(announced),
      effective: toIso(effective),
      universe: toIso(universe.day),
      fundamentals: fundamentals ? toIso(fundamentals.day) : null,
      ...tracker.repricing(universe, ledger),
      ...(lacksAtvr && this.calculatedLiquidity(cutOff)),
      ...(suspended.length > 0 && { suspended }),
    };
    return { record, inputs: inputsOf(record, inputs.universes, inputs.fundamentals), memo: new Memo() };
  }

  private calculatedLiquidity(cutOff: Day): Pick<PointInTimeInputs, 'liquidity'> {
    const { market } = this.plan;
    if (market.securities.every(({ series }) => !series.volume)) return {};
    return { liquidity: (this.liquidity ??= liquidityReader(market))(cutOff) };
  }
}
