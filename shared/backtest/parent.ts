import { InputError } from '../core/errors.ts';
import { getColumn, numberColumn, numbersOf, type Table, textsOf } from '../core/table.ts';
import { indexValuer, VARIANTS } from '../levels/calculation/chain.ts';
import { eachDay, Ledger } from '../levels/ledger/ledger.ts';
import { type Plan, Rebalancer } from './rebalancer.ts';
import type { BacktestReview } from './result.ts';
import { inputsOf } from './review-data.ts';

/** Runs a ledger up to the close of the first review, from which a backtest's levels start. */
export function openAtFirstReview({ market, scheduled }: Plan, rebalancer: Rebalancer | null): Ledger {
  const ledger = new Ledger(market, rebalancer);
  while (ledger.quotes.day < scheduled[0]!.effective) {
    ledger.open();
    ledger.close();
  }
  return ledger;
}

/** The parent as the universes that the reviews saw, each weighted by float cap. */
export function universeRebalancer(plan: Plan, reviews: readonly BacktestReview[]): Rebalancer {
  const upkeep = { ...plan.upkeep, shares: 'follow', spin_offs: 'parent' } as const;
  return new Rebalancer(
    { ...plan, upkeep, fixedAt: 'cut_off' },
    {
      decide(position, { market, quotes }) {
        const { universe } = inputsOf(reviews[position]!, plan.universes, []);
        const caps = numbersOf(getColumn(universe, 'float_cap'));
        return new Map(
          textsOf(getColumn(universe, 'security_id')).map((id, row) => {
            const slot = market.slotOf(id) ?? -1;
            if (quotes.price[slot]! > 0) return [slot, caps[row]!];
            throw new InputError(
              `The parent holds ${id} from ${reviews[position]!.effective}, but the market data has no price for it by the cut-off.`,
            );
          }),
        );
      },
    },
  );
}

export const COMPARED = ['price_usd', 'gross_usd', 'net_usd'] as const;

export function parentLevels(ledger: Ledger): Table {
  const values = indexValuer(ledger);
  const levels = COMPARED.map(() => [ledger.market.settings.levels.base_value]);
  for (const days = eachDay(ledger); !days.next().done;) {
    const today = values();
    COMPARED.forEach((variant, i) =>
      levels[i]!.push(levels[i]!.at(-1)! * (today.initial > 0 ? today[variant] / today.initial : 1)),
    );
  }
  return COMPARED.map((variant, i) =>
    numberColumn(
      `parent_${variant}`,
      `Parent, ${VARIANTS[variant].replace(/^./, (first) => first.toLowerCase())}`,
      'level',
      levels[i]!,
    ),
  );
}
