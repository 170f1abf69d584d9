import { column, getColumn, type Table, textsOf } from '../../shared/core/table.ts';
import type { Breach } from '../../shared/optimize/capping/bounds.ts';
import type { Review } from '../../shared/review/trace.ts';

/** An issuer goes by the name of its first security. */
function namesBy({ securities }: Review, keyColumn: string): Map<string, string> {
  const names = textsOf(getColumn(securities, 'name'));
  const keys = textsOf(getColumn(securities, keyColumn));
  return new Map(keys.map((key, row) => [key, names[row]!] as const).toReversed());
}

/** A table with a group in each row, with the names of the issuers and securities among them after the given column. */
export function withGroupNames(
  review: Review,
  table: Table,
  after: string,
  groups: readonly Pick<Breach, 'dimension' | 'key'>[],
): Table {
  const byDimension = new Map([
    ['issuer', namesBy(review, 'issuer_id')],
    ['security', namesBy(review, 'security_id')],
  ]);
  const names = groups.map(({ dimension, key }) => byDimension.get(dimension)?.get(key) ?? null);
  if (!names.some(Boolean)) return table;
  return table.flatMap((each) =>
    each.name === after ? [each, column('name', 'Name', 'text', names)] : each,
  );
}
