import type { ReactNode } from 'react';
import { toIso } from '../../shared/core/calendar/day.ts';
import type { InspectedQuote, Overtypes, QuoteName } from '../../shared/currency/inspect.ts';
import { shiftDecimal } from '../../shared/schema/parameters/text.ts';

/** What has been typed over each quote. */
export type Drafts = Partial<Record<QuoteName, string>>;

/** The deposit rate is shown and typed in percent. */
const placesFor = (name: string): number => (name === 'deposit_rate' ? 2 : 0);

export function overtypesOf(drafts: Drafts): Overtypes {
  const typed = Object.entries(drafts).filter(([, text]) => text.trim() !== '');
  return Object.fromEntries(
    typed.map(([name, text]) => [name, Number(`${text.trim()}e-${placesFor(name)}`)]),
  );
}

interface Props {
  readonly quotes: readonly InspectedQuote[];
  readonly direction: string;
  readonly drafts: Drafts;
  readonly onChange: (drafts: Drafts) => void;
}

export function QuoteFields({ quotes, direction, drafts, onChange }: Props): ReactNode {
  return (
    <section className="panel grows" aria-label="Quotes">
      <div className="toolbar">
        <h3>Quotes, in {direction}</h3>
        {Object.keys(drafts).length > 0 ? (
          <button type="button" className="push" onClick={() => onChange({})}>
            Restore
          </button>
        ) : (
          <span className="muted push small">Type over one to see the effect</span>
        )}
      </div>
      <div className="padded scrolls quotes">
        {quotes.map(({ name, label, day, value, fills }) => (
          <div key={name} className={drafts[name] === undefined ? 'parameter' : 'parameter changed'}>
            <label htmlFor={`quote-${name}`}>{label}</label>
            <span className="muted small push">{toIso(day)}</span>
            <span className="number-input">
              <input
                id={`quote-${name}`}
                inputMode="decimal"
                value={drafts[name] ?? String(Number(shiftDecimal(value, placesFor(name)).toPrecision(9)))}
                onChange={(event) => onChange({ ...drafts, [name]: event.target.value })}
              />
              <span className="unit">{name === 'deposit_rate' && '%'}</span>
            </span>
            {fills.length > 0 && <p className="warns small">{fills.join(' ')}</p>}
          </div>
        ))}
      </div>
    </section>
  );
}
