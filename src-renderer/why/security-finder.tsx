import { type ReactNode, useState } from 'react';
import { range } from '../../shared/core/math/groups.ts';
import { getColumn, type Table, textsOf } from '../../shared/core/table.ts';

const MOST_MATCHES = 8;

interface Props {
  readonly securities: Table;
  readonly takesFocus: boolean;
  readonly onPick: (id: string) => void;
}

export function SecurityFinder({ securities, takesFocus, onPick }: Props): ReactNode {
  const [text, setText] = useState('');
  const [ids, names] = [
    textsOf(getColumn(securities, 'security_id')),
    textsOf(getColumn(securities, 'name')),
  ];
  const wanted = text.trim().toLowerCase();
  const isExact = (row: number): number => Number(ids[row]!.toLowerCase() === wanted);
  const matches = range(wanted ? ids.length : 0)
    .filter((row) => `${ids[row]!} ${names[row]!}`.toLowerCase().includes(wanted))
    .sort((a, b) => isExact(b) - isExact(a))
    .slice(0, MOST_MATCHES);
  const choose = (row: number | undefined): void => {
    if (row === undefined) return;
    setText('');
    onPick(ids[row]!);
  };

  return (
    <div className="finder">
      <input
        type="search"
        aria-label="Find a security"
        placeholder="Find a security by identifier or name"
        autoFocus={takesFocus}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && choose(matches[0])}
      />
      {wanted && (
        <div className="matches">
          {matches.map((row) => (
            <button key={row} type="button" className="quiet" onClick={() => choose(row)}>
              <strong>{ids[row]}</strong> {names[row]}
            </button>
          ))}
          {matches.length === 0 && <p className="muted">No security matches.</p>}
        </div>
      )}
    </div>
  );
}
