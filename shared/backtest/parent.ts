/** The index that a backtest is compared with. */
import type { Day } from '../core/calendar/day.ts';
import { listOf, securities as securityCount } from '../core/format.ts';
import { getColumn, numberColumn, numbersOf, type Table, textsOf } from '../core/table.ts';
import { indexValuer, VARIANTS } from '../levels/calculation/chain.ts';
import type { EquityMarketData, Target } from '../levels/inputs/market.ts';
import { eachDay, type Ledger } from '../levels/ledger/ledger.ts';
import { additionOf } from '../market/events.ts';
import type { Rebalancing } from './calendar.ts';
import { monthEndOf } from './leavers.ts';
import type { Plan } from './plan.ts';
import { openAtFirstReview, Rebalancer } from './rebalancer.ts';
import { repriced } from './review-data.ts';
import type { Snapshot } from './schedule.ts';

/** The parent takes each universe over at its month's last close, or with a review that sees it if that is sooner. */
function parentRebalancings({ market, universes, scheduled }: Plan): Rebalancing[] {
  const first = scheduled[0]!;
  const byDay = new Map<Day, Snapshot>();
  for (const universe of universes.filter(({ day }) => day >= first.universe.day)) {
    const review = scheduled.find(({ cutOff }) => cutOff >= universe.day);
    const day = Math.min(monthEndOf(market, universe), review?.effective ?? Infinity);
    byDay.set(Math.max(day, first.effective), universe);
  }
  return [...byDay].map(([day, universe]) => ({ cutOff: day, effective: day, universe }));
}

/** By float cap. The identifiers that the market cannot value are added to `unpriced`. */
function capWeights({ market, portfolio }: Ledger, universe: Table, unpriced: Set<string>): Target {
  const floatCaps = numbersOf(getColumn(universe, 'float_cap'));
  const target = new Map<number, number>();
  textsOf(getColumn(universe, 'security_id')).forEach((id, row) => {
    const position = market.positionOf(id);
    if (position !== undefined && portfolio.valueOf(position, 1) > 0) target.set(position, floatCaps[row]!);
    else unpriced.add(id);
  });
  return target;
}

/** A security whose prices start late joins at its first close, unless an event says when it does. */
function withNewListings(market: EquityMarketData): EquityMarketData {
  const { securities, events, days } = market;
  const announced = new Set(
    events.flatMap(({ kind, position, other }) =>
      kind === 'addition' ? position : kind === 'spin_off' ? other : [],
    ),
  );
  const listings = securities.flatMap(({ series, index }, position) => {
    const first = series.days[series.price.findIndex((price) => price > 0)] ?? Infinity;
    return index >= 0 && first > days[0]! && !announced.has(position) ? [additionOf(position, first)] : [];
  });
  return { ...market, events: [...events, ...listings].sort((a, b) => a.exDay - b.exDay) };
}

/** The parent at the close of the first review. */
export function openParent(plan: Plan, unpriced: Set<string> = new Set()): Ledger {
  if (plan.schedule.parent === 'market')
    return openAtFirstReview({ ...plan, market: withNewListings(plan.market) }, null);
  const rebalancings = parentRebalancings(plan);
  const rebalancer = new Rebalancer(
    plan,
    { rebalancings, upkeep: { shares: 'follow', spin_offs: 'parent' }, fixedAt: 'cut_off' },
    {
      decide(number, ledger, tracker) {
        const { universe } = rebalancings[number]!;
        return capWeights(ledger, repriced(universe.table, tracker.repricing(universe, ledger)), unpriced);
      },
    },
  );
  return openAtFirstReview(plan, rebalancer);
}

export const COMPARED = ['price_usd', 'gross_usd', 'net_usd'] as const;

/** The compared variants, chain-linked from the close at which the ledger stands to its end. */
export function comparedLevels(ledger: Ledger): Table {
  const values = indexValuer(ledger);
  const levels = COMPARED.map(() => [ledger.market.settings.levels.base_value]);
  for (const days = eachDay(ledger); !days.next().done;) {
    const today = values();
    COMPARED.forEach((variant, i) =>
      levels[i]!.push(levels[i]!.at(-1)! * (today.initial > 0 ? today[variant] / today.initial : 1)),
    );
  }
  return COMPARED.map((variant, i) => numberColumn(variant, VARIANTS[variant], 'level', levels[i]!));
}

export interface Parent {
  readonly levels: Table;
  readonly warnings: readonly string[];
}

export function calculateParent(plan: Plan): Parent {
  const unpriced = new Set<string>();
  const levels = comparedLevels(openParent(plan, unpriced)).map((each) => ({
    ...each,
    name: `parent_${each.name}`,
    label: `Parent, ${each.label.replace(/^./, (first) => first.toLowerCase())}`,
  }));
  const warning = `The parent leaves out ${securityCount(unpriced.size)} of its universes, for as long as the market data has no price or exchange rate to value them: ${listOf([...unpriced])}.`;
  return { levels, warnings: unpriced.size > 0 ? [warning] : [] };
}
