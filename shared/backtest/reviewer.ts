import { type Day, toIso } from '../core/calendar/day.ts';
import { attempt, InputError } from '../core/errors.ts';
import { listOf, securities as securityCount } from '../core/format.ts';
import { type Cell, findColumn, getColumn, numbersOf, type Table, textsOf } from '../core/table.ts';
import type { Target } from '../levels/inputs/market.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import { liquidityReader } from '../levels/liquidity/atvr.ts';
import { ENDINGS } from '../market/events.ts';
import { needs } from '../methodologies/configure.ts';
import { measure } from '../methodologies/measures.ts';
import { runReview } from '../methodologies/run-review.ts';
import { weightsOf } from '../review/measure.ts';
import { type Methodology, type Review, REVIEW_KINDS } from '../review/trace.ts';
import { tableOf } from '../schema/tables/kinds.ts';
import type { ChangeLog } from './change-log.ts';
import { heldWeights, type Plan, type ReviewSource } from './rebalancer.ts';
import type { BacktestReview } from './result.ts';
import { inputsSeen, type PointInTimeInputs } from './review-data.ts';
import { latestBy, type Snapshot } from './schedule.ts';
import { historyAt } from './total-returns.ts';

function byId({ securities, result }: Review, name: string): Map<string, Cell> {
  const values = findColumn(result, name)?.values ?? [];
  return new Map(textsOf(getColumn(securities, 'security_id')).map((id, row) => [id, values[row] ?? null]));
}

/** Runs the methodology at each cut-off, on nothing that is dated later. */
export class Reviewer implements ReviewSource {
  readonly reviews: BacktestReview[] = [];
  /** The review that is in effect. */
  inForce: Review | undefined;

  private readonly plan: Plan;
  private readonly methodology: Methodology;
  private readonly fundamentals: readonly Snapshot[];
  private readonly log: ChangeLog;
  /** Each security's float value on the day of each universe, by slot. */
  private readonly valuesOn = new Map<Day, Float64Array>();
  private latest: Review | undefined;
  private liquidity: ((day: Day) => Table) | undefined;

  constructor(plan: Plan, methodology: Methodology, fundamentals: readonly Snapshot[], log: ChangeLog) {
    this.plan = plan;
    this.methodology = methodology;
    this.fundamentals = fundamentals;
    this.log = log;
  }

  observe(ledger: Ledger): void {
    const { calendar } = this.plan.market;
    this.log.noteEvents(ledger);
    if (this.plan.universes.some(({ day }) => calendar.onOrBefore(day) === ledger.quotes.day))
      this.valuesOn.set(ledger.quotes.day, floatValues(ledger));
  }

  decide(position: number, ledger: Ledger): Target {
    const { kind, phase, cutOff, announced, effective } = this.plan.scheduled[position]!;
    const [universe, fundamentals] = [
      latestBy(this.plan.universes, cutOff)!,
      latestBy(this.fundamentals, cutOff),
    ];
    const seen: PointInTimeInputs = {
      kind,
      phase,
      effective: toIso(effective),
      ...this.repriced(universe, ledger),
      ...this.calculatedLiquidity([universe, fundamentals], cutOff),
      ...(this.latest && { current: this.currentWeights(this.latest, ledger) }),
    };
    const subject = `${REVIEW_KINDS[kind]} of ${toIso(effective)}`;
    const review = attempt(() =>
      runReview(this.methodology, {
        ...inputsSeen(seen, universe.table, fundamentals?.table),
        ...(needs(this.methodology, 'returns') && { history: historyAt(this.plan.market, cutOff) }),
      }),
    );
    if (review instanceof InputError)
      throw new InputError(
        review.problems.map((problem) => ({ ...problem, cause: `${subject}: ${problem.cause}` })),
      );

    const ids = textsOf(getColumn(review.securities, 'security_id'));
    const weights = Array.from(weightsOf(review), (weight, row) => [ids[row]!, weight] as const).filter(
      ([, weight]) => weight > 0,
    );
    const unpriced = weights
      .filter(([id]) => !(ledger.quotes.price[ledger.market.slotOf(id) ?? -1]! > 0))
      .map(([id]) => id);
    if (unpriced.length > 0) {
      throw new InputError(
        `${subject}: the market data has no price by ${toIso(cutOff)} for ${securityCount(unpriced.length)} that it selects: ${listOf(unpriced)}.`,
      );
    }

    this.latest = review;
    this.reviews.push({
      ...seen,
      weights,
      cutOff: toIso(cutOff),
      announced: toIso(announced),
      universe: toIso(universe.day),
      fundamentals: fundamentals ? toIso(fundamentals.day) : null,
      measures: measure(review),
      additions: review.summary.additions,
      deletions: review.summary.deletions,
      turnover: null,
      warnings: review.warnings.map(({ message }) => message),
    });
    return targetOf(ledger, weights);
  }

  implemented(position: number, turnover: number | null): void {
    this.reviews[position] = { ...this.reviews[position]!, turnover };
    this.inForce = this.latest;
    this.log.noteReview(this.latest!);
  }

  changed(ledger: Ledger, slot: number, change: string, reason: string): void {
    this.log.note(ledger, slot, change, reason);
  }

  /** A universe older than the cut-off moves with the market, loses what has gone since, and gains what was spun off. */
  private repriced(
    { day, table }: Snapshot,
    ledger: Ledger,
  ): Pick<PointInTimeInputs, 'floatCaps' | 'spinOffs'> {
    const { market, quotes } = ledger;
    const [then, now] = [this.valuesOn.get(market.calendar.onOrBefore(day)), floatValues(ledger)];
    const gone = new Set<number>();
    for (const { kind, slot, exDay } of market.events) {
      if (exDay <= quotes.day && ENDINGS.has(kind)) gone.add(slot);
      if (exDay <= quotes.day && kind === 'addition') gone.delete(slot);
      // A later universe that lists a deleted security again is about to add it.
      if (kind === 'deletion' && exDay < day) gone.delete(slot);
    }
    const given = numbersOf(getColumn(table, 'float_cap'));
    const ids = textsOf(getColumn(table, 'security_id'));
    const floatCaps = ids.map((id, row) => {
      const slot = market.slotOf(id) ?? -1;
      const growth = now[slot]! / (then?.[slot] ?? NaN);
      return gone.has(slot) ? null : given[row]! * (growth > 0 && growth < Infinity ? growth : 1);
    });
    const spinOffs = market.events.flatMap(({ kind, slot, other, exDay }) => {
      if (
        kind !== 'spin_off' ||
        other < 0 ||
        exDay <= day ||
        exDay > quotes.day ||
        !ledger.positions.isInParent(other)
      )
        return [];
      const [id, row] = [market.securities[other]!.id, ids.indexOf(market.securities[slot]!.id)];
      const floatCap = (given[row]! * now[other]!) / (then?.[slot] ?? NaN);
      return floatCap > 0 && floatCap < Infinity && !ids.includes(id) ? [{ id, row, floatCap }] : [];
    });
    if (spinOffs.length > 0)
      return { floatCaps, spinOffs: [...new Map(spinOffs.map((each) => [each.id, each])).values()] };
    return floatCaps.every((cap, row) => cap === given[row]) ? {} : { floatCaps };
  }

  private calculatedLiquidity(
    sources: readonly (Snapshot | undefined)[],
    cutOff: Day,
  ): Pick<PointInTimeInputs, 'liquidity'> {
    const { market } = this.plan;
    const isGiven = sources.some((each) =>
      findColumn(each?.table ?? [], 'atvr')?.values.some((value) => value !== null),
    );
    if (
      isGiven ||
      !needs(this.methodology, 'liquidity') ||
      market.securities.every(({ series }) => !series.volume)
    )
      return {};
    return { liquidity: (this.liquidity ??= liquidityReader(market))(cutOff) };
  }

  /** The drifted weights, with what the last review left for the next. */
  private currentWeights(last: Review, ledger: Ledger): Table {
    const { securities } = ledger.market;
    const weights = new Map([...heldWeights(ledger)].map(([slot, weight]) => [securities[slot]!.id, weight]));
    const targets = byId(last, 'target_weight');
    const ids = [
      ...new Set([...weights.keys(), ...[...targets].filter(([, weight]) => weight).map(([id]) => id)]),
    ];
    const carried = ['capping_factor', 'target_weight', 'index_factor']
      .filter((name) => findColumn(last.result, name))
      .map((name) => [name, byId(last, name)] as const);
    // A spin-off takes over its parent's factor and its place in a target.
    return tableOf('current', ids, {
      security_id: (id) => id,
      weight: (id) => weights.get(id) ?? 0,
      ...Object.fromEntries(
        carried.map(([name, values]) => [
          name,
          (id: string) => values.get(id) ?? values.get(this.log.spunOffFrom(id)) ?? null,
        ]),
      ),
    });
  }
}

function floatValues({ positions }: Ledger): Float64Array {
  return positions.shares.map((shares, slot) => positions.valueOf(slot, shares * positions.inclusion[slot]!));
}

export const targetOf = ({ market }: Ledger, weights: BacktestReview['weights']): Target =>
  new Map(weights.map(([id, weight]) => [market.slotOf(id)!, weight]));
