/** The securities that a workspace's datasets name, for the search. */
import type { Table } from '../core/table.ts';
import { distinctIdentities } from '../market/matching/identity.ts';
import type { TableKind } from '../schema/tables/kinds.ts';

/** One version of a dataset that names securities. */
export interface SecuritySource {
  readonly dataset: string;
  readonly kind: TableKind;
  readonly versionId: number;
  readonly table: Table;
}

/** An entry of the search. The version is the one that says most about which security this is. */
export interface KnownSecurity extends Pick<SecuritySource, 'dataset' | 'versionId'> {
  readonly id: string;
  readonly name: string;
  /** Its ISIN, SEDOL and CUSIP, where they are known. */
  readonly codes: readonly string[];
}

/** Each identifier once for each name that it has, since a ticker can belong to two companies. */
export function knownSecurities(sources: readonly SecuritySource[]): KnownSecurity[] {
  const all = sources.flatMap(({ dataset, versionId, table }) =>
    distinctIdentities(table).map(({ id, label, name, codes }) => ({
      key: `${id} ${name?.letters ?? ''}`,
      security: {
        id,
        name: label,
        codes: Object.values<string>({ ...codes }).filter(Boolean),
        dataset,
        versionId,
      },
    })),
  );
  const named = new Set(all.flatMap(({ security }) => (security.name ? [security.id] : [])));
  const wanted = all.filter(({ security }) => security.name !== '' || !named.has(security.id));
  return [...new Map(wanted.toReversed().map(({ key, security }) => [key, security])).values()].reverse();
}
