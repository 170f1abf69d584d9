/** Decides which input of a run is matched with which, and matches them. */
import { findColumn } from '../../core/table.ts';
import type { Ruling } from '../../market/matching/decision.ts';
import { Join } from '../../market/matching/join.ts';
import type { Matches } from '../../market/matching/match.ts';
import type { JoinRecord } from '../../market/matching/record.ts';
import {
  coverageOf,
  largestFirst,
  matchLines,
  matchTable,
  matchWarnings,
} from '../../market/matching/report.ts';
import type { TableKind } from '../../schema/tables/kinds.ts';
import type { Role } from '../calculator.ts';
import type { LoadedInput } from '../loaded-input.ts';

/** An input that names securities. */
export interface Member {
  /** Its place in the run's list of inputs. */
  readonly index: number;
  readonly role: Role;
  readonly input: LoadedInput;
  readonly join: Join;
}

/** These cover far more than one index, so the index's securities are looked for in them, and not theirs in it. */
const LOOKED_UP: readonly TableKind[] = ['fundamentals', 'prices', 'securities'];

export function membersOf(
  roles: readonly Role[],
  inputs: readonly LoadedInput[],
  rulingsFor: (role: string) => readonly Ruling[],
): Member[] {
  return inputs.flatMap((input, index) => {
    const role = roles.find(({ name }) => name === input.record.role);
    if (!role || !findColumn(input.table, 'security_id')) return [];
    return [{ index, role, input, join: new Join(input.table, rulingsFor(role.name)) }];
  });
}

function recordOf(member: Member, [left, right]: readonly Member[], matches: Matches): JoinRecord {
  const { role, input } = member;
  const label = role.isHistory ? `${role.label} of ${input.record.asOf ?? ''}` : role.label;
  const lines = matchLines(matches);
  const notable = lines.filter(
    ({ own, other, basis, status }) =>
      basis !== 'identifier' && !(role.isHistory && status === 'matched' && own.id === other?.id),
  );
  return {
    label,
    left: left!.index,
    right: right!.index,
    coverage: coverageOf(lines),
    pairs: matchTable(largestFirst(notable)),
    warnings: matchWarnings(lines).map((warning) => `${label}: ${warning}`),
  };
}

function follow(member: Member, target: Member | undefined): JoinRecord[] {
  if (!target || target === member) return [];
  const isLeft = !LOOKED_UP.includes(member.role.kind);
  const matches = member.join.follow(target.join, isLeft);
  return matches ? [recordOf(member, isLeft ? [member, target] : [target, member], matches)] : [];
}

/** The securities may know a company by its earlier or its later ticker, so each date is tried against both neighbours. */
function followNeighbours(universes: readonly Member[]): void {
  for (const order of [universes, universes.toReversed()])
    order.slice(1).forEach(({ join }, i) => join.followRest(order[i]!.join));
}

/**
 * The run uses the identifiers of its one universe, or else those of its securities. Fundamentals and current weights
 * are matched with the universe of their date, and all market data with the securities.
 */
export function matchMembers(members: readonly Member[]): JoinRecord[] {
  const universes = members.filter(({ role }) => role.kind === 'universe');
  const securities = members.find(({ role }) => role.kind === 'securities');
  const isHistory = universes.some(({ role }) => role.isHistory);

  const first = isHistory
    ? universes.flatMap((universe) => follow(universe, securities))
    : securities && follow(securities, universes[0]);
  if (isHistory) followNeighbours(universes);

  const rest = members
    .filter((member) => member !== securities && !universes.includes(member))
    .flatMap((member) => {
      if (member.role.kind !== 'fundamentals' && member.role.kind !== 'current')
        return follow(member, securities);
      const date = member.input.record.asOf ?? '';
      const universe = universes.find(({ input }) => (input.record.asOf ?? '') >= date) ?? universes.at(-1);
      const records = follow(member, universe);
      if (isHistory && securities) member.join.followRest(securities.join);
      return records;
    });
  return [...(first ?? []), ...rest];
}
