/** Suggests which securities have one issuer, for a table that does not say. */
import { issuerCode } from './codes.ts';
import type { Identity } from './identity.ts';

/** A name counts within one country, so that Merck of Germany does not share a cap with Merck of the United States. */
function issuerKeys({ codes, name, country }: Identity): string[] {
  const code = issuerCode(codes);
  return [...(code ? [`code ${code}`] : []), ...(name ? [`name ${country} ${name.letters}`] : [])];
}

/** The groups of two or more securities that share an issuer's code or a name, each with its largest first. */
export function suggestIssuers(identities: readonly Identity[]): Identity[][] {
  const groupOfKey = new Map<string, Set<Identity>>();
  for (const identity of identities) {
    const group = new Set([identity]);
    for (const key of issuerKeys(identity)) for (const member of groupOfKey.get(key) ?? []) group.add(member);
    for (const member of group) for (const key of issuerKeys(member)) groupOfKey.set(key, group);
  }
  return [...new Set(groupOfKey.values())]
    .filter(({ size }) => size > 1)
    .map((group) => [...group].sort((a, b) => b.size - a.size))
    .sort((a, b) => b[0]!.size - a[0]!.size);
}

/** Each security's issuer, which takes the identifier of its largest security. */
export const issuerPairs = (groups: readonly (readonly Identity[])[]): [id: string, issuer: string][] =>
  groups.flatMap((group) => group.map(({ id }): [string, string] => [id, group[0]!.id]));
