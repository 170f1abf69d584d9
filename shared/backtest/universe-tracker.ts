import type { Day } from '../core/calendar/day.ts';
import { groupBy } from '../core/math/groups.ts';
import { vectorOf } from '../core/math/vectors.ts';
import type { Position } from '../core/position.ts';
import { remembered } from '../core/remembered.ts';
import { getColumn, numbersOf, textsOf } from '../core/table.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import { ENDINGS } from '../market/events.ts';
import { monthEndOf } from './leavers.ts';
import type { Plan } from './plan.ts';
import { ProFormaChanges } from './pro-forma.ts';
import type { BacktestReview } from './result.ts';
import type { Snapshot } from './schedule.ts';

/** How a universe differs, on a later day, from what was given. */
type Repricing = Pick<BacktestReview, 'floatCaps' | 'spinOffs'>;

interface Tracked {
  /** Each security's float value on the universe's date, by position. */
  readonly values: Float64Array;
  readonly changes: ProFormaChanges;
  /** The last day on which a change can be one that the universe anticipated. */
  readonly until: Day;
}

/** Vendors show a review's new shares and factors on its effective day, or within this many business days after. */
const DAYS_TO_SHOW = 5;

const isUsable = (value: number): boolean => value > 0 && value < Infinity;

function floatValues({ portfolio }: Ledger): Float64Array {
  const { shares, inclusion } = portfolio;
  return vectorOf(shares.length, (position) =>
    portfolio.valueOf(position, shares[position]! * inclusion[position]!),
  );
}

/** Each universe's float caps by position, which are the same for every index of a plan. */
const floatCapsOf = remembered(({ market, universes }: Plan): Map<Snapshot, Float64Array> => {
  const byPosition = ({ table }: Snapshot): Float64Array => {
    const floatCaps = new Float64Array(market.securities.length);
    const given = numbersOf(getColumn(table, 'float_cap'));
    textsOf(getColumn(table, 'security_id')).forEach((id, row) => {
      const position = market.positionOf(id);
      if (position !== undefined) floatCaps[position] = given[row]!;
    });
    return floatCaps;
  };
  return new Map(universes.map((universe) => [universe, byPosition(universe)]));
});

/** Follows each universe from its date, so that it can be brought up to any later close. */
export class UniverseTracker {
  private readonly plan: Plan;
  private readonly byDay: Map<Day, Snapshot[]>;
  private readonly tracked = new Map<Snapshot, Tracked>();
  private open: Tracked[] = [];

  constructor(plan: Plan) {
    const { calendar, days } = plan.market;
    this.plan = plan;
    this.byDay = groupBy(plan.universes, ({ day }) => Math.max(days[0]!, calendar.onOrBefore(day)));
  }

  /** Call at every close. */
  observe(ledger: Ledger): void {
    const { day } = ledger.quotes;
    for (const universe of this.byDay.get(day) ?? []) this.track(universe, floatValues(ledger));
    this.open = this.open.filter(({ until }) => until > day);
  }

  noteFloatChange(position: Position, change: number): void {
    for (const { changes } of this.open) changes.note(position, change);
  }

  anticipated(universe: Snapshot | undefined, position: Position): number {
    return (universe && this.tracked.get(universe)?.changes.anticipated(position)) ?? 1;
  }

  /** A universe moves with the market, loses what has gone since its date, and gains what was spun off. */
  repricing(universe: Snapshot, ledger: Ledger): Repricing {
    const [then, now] = [this.tracked.get(universe)!.values, floatValues(ledger)];
    const gone = goneBy(ledger, universe);
    const given = numbersOf(getColumn(universe.table, 'float_cap'));
    const ids = textsOf(getColumn(universe.table, 'security_id'));
    const floatCaps = ids.map((id, row) => {
      const position = ledger.market.positionOf(id) ?? -1;
      const growth = now[position]! / then[position]! / this.anticipated(universe, position);
      return gone.has(position) ? null : given[row]! * (isUsable(growth) ? growth : 1);
    });

    const spinOffs = new Map<string, NonNullable<Repricing['spinOffs']>[number]>();
    const { market, quotes, portfolio } = ledger;
    for (const { kind, position, other, exDay } of market.events) {
      if (kind !== 'spin_off' || exDay <= universe.day || exDay > quotes.day) continue;
      if (other < 0 || !portfolio.isInParent(other)) continue;
      const [id, row] = [market.securities[other]!.id, ids.indexOf(market.securities[position]!.id)];
      const floatCap = (given[row]! * now[other]!) / then[position]! / this.anticipated(universe, position);
      if (isUsable(floatCap) && !ids.includes(id)) spinOffs.set(id, { id, row, floatCap });
    }
    if (spinOffs.size > 0) return { floatCaps, spinOffs: [...spinOffs.values()] };
    return floatCaps.every((cap, row) => cap === given[row]) ? {} : { floatCaps };
  }

  private track(universe: Snapshot, values: Float64Array): void {
    const { market, scheduled } = this.plan;
    const floatCaps = floatCapsOf(this.plan).get(universe)!;
    const effective = scheduled.find(({ cutOff }) => cutOff >= universe.day)?.effective;
    const until = market.calendar.shift(effective ?? monthEndOf(market, universe), DAYS_TO_SHOW);
    const tracked = { values, changes: new ProFormaChanges(floatCaps, values), until };
    this.tracked.set(universe, tracked);
    this.open.push(tracked);
  }
}

/** The securities that an event has taken out of the market by today's close. */
function goneBy({ market, quotes }: Ledger, universe: Snapshot): Set<Position> {
  const gone = new Set<Position>();
  for (const { kind, position, exDay } of market.events) {
    if (exDay > quotes.day) break;
    if (ENDINGS.has(kind)) gone.add(position);
    // A later universe that lists a deleted security again is about to add it.
    if (kind === 'addition' || (kind === 'deletion' && exDay < universe.day)) gone.delete(position);
  }
  return gone;
}
