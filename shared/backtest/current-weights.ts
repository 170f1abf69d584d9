import { type Cell, getColumn, type Table, textsOf } from '../core/table.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import { carriedBy } from '../methodologies/carried.ts';
import type { Review } from '../review/trace.ts';
import { tableOf } from '../schema/tables/kinds.ts';
import { heldWeights } from './rebalancer.ts';

/** By identifier, the security that each spin-off so far came from. */
function spinOffParents({ market: { events, securities }, quotes }: Ledger): Map<string, string> {
  return new Map(
    events
      .filter(({ kind, other, exDay }) => kind === 'spin_off' && other >= 0 && exDay <= quotes.day)
      .map(({ position, other }) => [securities[other]!.id, securities[position]!.id]),
  );
}

/** The drifted weights as a table of the kind "current", with what the last review left for the next. */
export function driftedWeights(last: Review, ledger: Ledger): Table {
  const { securities } = ledger.market;
  const weights = new Map(
    [...heldWeights(ledger)].map(([position, weight]) => [securities[position]!.id, weight]),
  );
  const { columns, rows } = carriedBy(last);
  const lastIds = columns.length > 0 ? textsOf(getColumn(last.securities, 'security_id')) : [];
  const [rowOf, parents] = [new Map(lastIds.map((id, row) => [id, row])), spinOffParents(ledger)];
  const ids = [...new Set([...weights.keys(), ...rows.map((row) => lastIds[row]!)])];
  // A spin-off takes over its parent's factor and its place in a target.
  const carried = (values: readonly Cell[], id: string): Cell =>
    values[rowOf.get(id) ?? -1] ?? values[rowOf.get(parents.get(id) ?? '') ?? -1] ?? null;
  return [
    ...tableOf('current', ids, { security_id: (id) => id, weight: (id) => weights.get(id) ?? 0 }),
    ...columns.map((each) => ({ ...each, values: ids.map((id) => carried(each.values, id)) })),
  ];
}
