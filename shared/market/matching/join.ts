/** One table on its way to the identifiers of another, such as a run's universe. */
import { column, findColumn, getColumn, type Table, textsOf } from '../../core/table.ts';
import type { Ruling } from './decision.ts';
import { distinctIdentities, factValues, identitiesOf, type Identity } from './identity.ts';
import { matchedPairs, type Matches, matchSecurities } from './match.ts';

export class Join {
  readonly table: Table;
  readonly ids: ReadonlySet<string>;
  /** Its own identifiers that have been found, each with the one that the run uses. */
  private readonly found = new Map<string, string>();
  /** The securities that only the other side of an event names. */
  private readonly otherIds: readonly string[];
  private readonly taken = new Set<string>();
  private target: Join | undefined;
  private readonly rulings: readonly Ruling[];
  private known: readonly Identity[] | undefined;

  constructor(table: Table, rulings: readonly Ruling[]) {
    this.table = table;
    this.rulings = rulings;
    const own = new Set(getColumn(table, 'security_id').values as readonly string[]);
    const others = findColumn(table, 'other_id')?.values.filter((id) => typeof id === 'string') ?? [];
    this.otherIds = [...new Set(others)].filter((id) => !own.has(id));
    this.ids = new Set([...own, ...this.otherIds]);
  }

  get identities(): readonly Identity[] {
    return (this.known ??= [
      ...distinctIdentities(this.table),
      ...identitiesOf([column('security_id', 'Security', 'text', this.otherIds)]),
    ]);
  }

  /** The securities with rows of their own that were not found. */
  get missing(): string[] {
    return [...this.ids]
      .filter((id) => !this.found.has(id) && !this.otherIds.includes(id))
      .map((id) => this.usedId(id));
  }

  get renamed(): [own: string, used: string][] {
    return [...this.ids].map((id): [string, string] => [id, this.usedId(id)]).filter(([a, b]) => a !== b);
  }

  /** A security that was not found keeps its identifier, unless the run would take that for another's. */
  usedId(id: string): string {
    const { found, taken, target } = this;
    const isReserved = taken.has(id) || target?.ids.has(id) === true || target?.taken.has(id) === true;
    return found.get(id) ?? (isReserved ? `${id} (unmatched)` : id);
  }

  /** Takes the target's identifiers. Gives no matches where the two plainly agree already. */
  follow(target: Join, isLeft: boolean): Matches | undefined {
    this.target = target;
    const [left, right] = isLeft ? [this, target] : [target, this];
    if (this.agreePlainly(left, right)) {
      for (const id of left.ids) this.take(id, target.usedId(id));
      return undefined;
    }
    const matches = matchSecurities(left.identities, right.identities, this.rulings);
    for (const pair of matchedPairs(matches)) {
      const [own, other] = isLeft ? pair : [pair[1], pair[0]];
      this.take(own.id, target.usedId(other.id));
    }
    return matches;
  }

  /** Looks for what is still missing among the securities of another table, such as the universe of the next date. */
  followRest(other: Join): void {
    if (this.found.size === this.ids.size) return;
    const free = other.identities.filter(
      ({ id }) => (!other.target || other.found.has(id)) && !this.taken.has(other.usedId(id)),
    );
    const rest = this.identities.filter(({ id }) => !this.found.has(id));
    for (const [own, partner] of matchedPairs(matchSecurities(rest, free, this.rulings)))
      this.take(own.id, other.usedId(partner.id));
  }

  private take(id: string, used: string): void {
    this.found.set(id, used);
    this.taken.add(used);
  }

  /** Tables from one source, which a backtest has by the hundred, need no weighing of evidence. */
  private agreePlainly(left: Join, right: Join): boolean {
    const hasExchanges = [left, right].map(({ table }) => factValues(table, 'exchange') !== undefined);
    if (hasExchanges[0] !== hasExchanges[1] || [...left.ids].some((id) => !right.ids.has(id))) return false;
    if (this.rulings.some(({ id, otherId }) => left.ids.has(id) || left.ids.has(otherId))) return false;
    return (['name', 'country', 'isin', 'exchange'] as const).every((fact) => {
      const [these, those] = [factValues(left.table, fact), factValues(right.table, fact)];
      if (!these || !those) return true;
      const stated = new Map(
        textsOf(getColumn(right.table, 'security_id')).map((id, row) => [id, those[row]]),
      );
      return textsOf(getColumn(left.table, 'security_id')).every((id, row) => these[row] === stated.get(id));
    });
  }
}
