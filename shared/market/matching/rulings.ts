import { groupBy } from '../../core/math/groups.ts';
import type { Ruling } from './decision.ts';
import type { Identity } from './identity.ts';
import { compareNames, readName } from './name.ts';
import type { Candidate, Finding } from './pairing.ts';

/** Stands for every security of the right table. */
const ANY = -1;

/** Whether a decision means this security: the same identifier, under the name that the analyst saw. */
function means(identity: Identity, id: string, label: string | undefined): boolean {
  if (identity.id !== id || label === undefined) return identity.id === id;
  const [decided, own] = [readName(label), identity.name];
  return decided && own ? compareNames(decided, own) === 'same' : decided === own;
}

function rowFinder(identities: readonly Identity[]): (id: string, label?: string) => number | undefined {
  const rows = new Map(identities.map(({ id }, row) => [id, row]));
  return (id, label) => {
    const row = rows.get(id);
    return row !== undefined && means(identities[row]!, id, label) ? row : undefined;
  };
}

/** Whether the decision is between this security and one of the others, either way round. */
export function isAbout(
  { id, name, otherId, otherName }: Ruling,
  own: Identity,
  others: readonly Identity[],
): boolean {
  return (
    (means(own, id, name) && others.some((other) => means(other, otherId, otherName))) ||
    (means(own, otherId, otherName) && others.some((other) => means(other, id, name)))
  );
}

/** The analyst's decisions, as they bear on the rows of two tables. Of two that disagree, the later holds. */
export class Rulings {
  readonly accepted: Candidate[] = [];
  private readonly rejected: ReadonlyMap<number, readonly { right: number }[]>;

  constructor(left: readonly Identity[], right: readonly Identity[], decisions: readonly Ruling[]) {
    const [leftRow, rightRow] = [rowFinder(left), rowFinder(right)];
    const rulings = decisions.flatMap(({ id, name, otherId, otherName, isAccepted }, order) => {
      const rows = [
        [leftRow(id, name), otherId === '' ? ANY : rightRow(otherId, otherName)],
        // A decision holds whichever table comes first.
        [leftRow(otherId, otherName), rightRow(id, name)],
      ].find(([l, r]) => l !== undefined && r !== undefined);
      return rows ? [{ left: rows[0]!, right: rows[1]!, isAccepted, order }] : [];
    });
    this.rejected = groupBy(
      rulings.filter(({ isAccepted }) => !isAccepted),
      (each) => each.left,
    );
    for (const [row, own] of groupBy(rulings, (each) => each.left)) {
      const last = own.findLast(({ isAccepted, right: other }) => isAccepted && other !== ANY);
      const isWithdrawn = own.some(
        (each) => last && each.order > last.order && (each.right === last.right || each.right === ANY),
      );
      if (last && !isWithdrawn)
        this.accepted.push({ left: row, right: last.right, basis: 'accepted', strength: last.order });
    }
  }

  forbids(left: number, right: number): boolean {
    return this.rejected.get(left)?.some((each) => each.right === right || each.right === ANY) ?? false;
  }

  rejection(left: number): Finding | undefined {
    const last = this.rejected.get(left)?.at(-1);
    return last && { right: last.right, basis: 'rejected' };
  }
}
