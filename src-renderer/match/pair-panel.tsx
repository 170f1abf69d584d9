import { type ReactNode, useState } from 'react';
import { countryName } from '../../shared/core/reference/countries.ts';
import { describeBasis } from '../../shared/market/matching/basis.ts';
import type { Decision } from '../../shared/market/matching/decision.ts';
import type { Identity } from '../../shared/market/matching/identity.ts';
import type { MatchLine } from '../../shared/market/matching/report.ts';
import { isAbout } from '../../shared/market/matching/rulings.ts';
import { ErrorNotice } from '../parts/notice.tsx';
import { useDecide, useDecisions } from './api.ts';

const FACTS: readonly (readonly [label: string, read: (identity: Identity) => string])[] = [
  ['Security', ({ id }) => id],
  ['Name', ({ label }) => label],
  ['Country', ({ country }) => country && countryName(country)],
  ['Listed in', ({ market }) => market && countryName(market)],
  ['ISIN', ({ codes }) => codes.isin],
  ['SEDOL', ({ codes }) => codes.sedol],
];

function Facts({ sides }: { sides: readonly Identity[] }): ReactNode {
  return (
    <table className="list">
      <tbody>
        {FACTS.filter(([, read]) => sides.some(read)).map(([label, read]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {sides.map((side, i) => (
              <td key={i}>{read(side) || '–'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const MOST_OFFERED = 8;

interface PickerProps {
  readonly start: string;
  readonly others: readonly Identity[];
  readonly onPick: (other: Identity) => void;
}

function Picker({ start, others, onPick }: PickerProps): ReactNode {
  const [search, setSearch] = useState(start);
  const wanted = search.trim().toUpperCase();
  const found = others
    .filter(({ id, label, codes }) => `${id} ${label} ${codes.isin}`.toUpperCase().includes(wanted))
    .sort((a, b) => Number(b.id.toUpperCase() === wanted) - Number(a.id.toUpperCase() === wanted))
    .slice(0, MOST_OFFERED);
  return (
    <div className="stack tight">
      <label className="field">
        Pick another, by its name or identifier
        <input type="search" value={search} onChange={(event) => setSearch(event.target.value)} />
      </label>
      {found.map((other) => (
        <button key={other.id} type="button" className="quiet match-offer" onClick={() => onPick(other)}>
          <strong>{other.id}</strong> <span className="ellipsis">{other.label}</span>
        </button>
      ))}
      {found.length === 0 && <p className="muted">The other table has nothing like that.</p>}
    </div>
  );
}

/** The evidence for one security, with the means to accept, reject or pick its partner. */
export function PairPanel({ line, others }: { line: MatchLine; others: readonly Identity[] }): ReactNode {
  const { own, other, basis, status } = line;
  const decide = useDecide();
  // Only those about this other table: the same security may be settled against the prices too.
  const earlier = (useDecisions().data ?? []).filter((each) => isAbout(each, own, others));
  const rule = ({ id: otherId, label: otherName }: Identity, isAccepted: boolean): void => {
    const decision: Decision = { id: own.id, name: own.label, otherId, otherName, isAccepted };
    decide.mutate({ forget: earlier.filter((each) => each.isAccepted), save: [decision] });
  };
  return (
    <aside className="panel padded stack scrolls match-pair" aria-label="The pair">
      <h2>{basis ? describeBasis(basis) : 'Nothing like it was found'}</h2>
      <Facts sides={other ? [own, other] : [own]} />
      <div className="row">
        {other && status !== 'matched' && (
          <button
            type="button"
            className={status === 'doubtful' ? 'primary' : undefined}
            onClick={() => rule(other, true)}
          >
            Accept
          </button>
        )}
        {other && status !== 'missing' && (
          <button type="button" onClick={() => rule(other, false)}>
            Reject
          </button>
        )}
        {earlier.length > 0 && (
          <button type="button" onClick={() => decide.mutate({ forget: earlier, save: [] })}>
            Forget my decision
          </button>
        )}
      </div>
      <ErrorNotice error={decide.error} />
      <Picker start={own.name?.words[0] ?? own.id} others={others} onPick={(each) => rule(each, true)} />
    </aside>
  );
}
