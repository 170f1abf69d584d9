import { count, listOf } from '../../core/format.ts';
import { findColumn } from '../../core/table.ts';
import { issuerPairs, suggestIssuers } from '../../market/matching/issuers.ts';
import type { Member } from './match-inputs.ts';

export interface SuggestedIssuers {
  /** For each universe, its securities that share an issuer, by the identifiers that the run uses. */
  readonly pairs: ReadonlyMap<Member, [id: string, issuer: string][]>;
  readonly warnings: readonly string[];
}

/** Only where neither a universe nor the fundamentals name any issuer. Unless they are used, one universe is enough. */
export function suggestedIssuers(members: readonly Member[], areUsed: boolean): SuggestedIssuers {
  const hasIssuers = members.some(({ input }) =>
    findColumn(input.table, 'issuer_id')?.values.some((issuer) => issuer !== null),
  );
  const universes = members
    .filter(({ role }) => role.kind === 'universe' && !hasIssuers)
    .slice(areUsed ? 0 : -1);
  const groups = universes.map(({ join }) =>
    suggestIssuers(join.identities.map((each) => ({ ...each, id: join.usedId(each.id) }))),
  );
  const latest = groups.at(-1) ?? [];
  const list = listOf(latest.map((group) => group.map(({ id }) => id).join(' with ')));
  const outcome = areUsed
    ? 'This suggestion was used, so each shares a cap.'
    : 'This is a suggestion, and each still has a cap of its own. To share caps, use the suggested issuers (--suggested-issuers).';
  const warning = `The universe names no issuers. By their codes and names, ${count(latest.length, 'issuer has', 'issuers have')} more than one security: ${list}. ${outcome}`;
  return {
    pairs: new Map(areUsed ? universes.map((universe, i) => [universe, issuerPairs(groups[i]!)]) : []),
    warnings: latest.length > 0 ? [warning] : [],
  };
}
