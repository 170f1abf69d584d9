import { ChevronDown } from 'lucide-react';
import { type ReactNode, use, useId, useState } from 'react';
import { compareText } from '../../../shared/core/math/compare.ts';
import { countryName, isCountryCode } from '../../../shared/core/reference/countries.ts';
import { SECTORS } from '../../../shared/core/reference/sectors.ts';
import { DataChoices } from './data-choices.ts';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split('');

/** The platform also names unions, test regions and codes that have been replaced. */
const isPresentCountry = (code: string): boolean =>
  isCountryCode(code) &&
  !/^(EU|EZ|UN|QO|X[AB])$/.test(code) &&
  new Intl.Locale(`und-${code}`).region === code;

/** Those that are likely to be wanted come first, and each part is in the order of the names. */
function countriesLedBy(likely: Iterable<string>): string[] {
  const byName = (codes: string[]): string[] =>
    codes.sort((a, b) => compareText(countryName(a), countryName(b)));
  const all = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(isPresentCountry);
  return [...new Set([...byName([...likely]), ...byName(all)])];
}

interface Props {
  readonly id: string;
  readonly of: 'countries' | 'sectors';
  readonly chosen: readonly string[];
  readonly onChange: (chosen: readonly string[]) => void;
}

const nameOf = (of: Props['of'], entry: string): string => (of === 'countries' ? countryName(entry) : entry);

function Checklist({ of, chosen, onChange }: Props): ReactNode {
  const { countries } = use(DataChoices);
  // The order is fixed while the list is open, so that a row stays under the pointer.
  const [entries] = useState(() =>
    of === 'countries' ? countriesLedBy([...chosen, ...countries]) : SECTORS,
  );
  const [filter, setFilter] = useState('');
  const wanted = filter.trim().toLowerCase();
  const shown = entries.filter((entry) => `${nameOf(of, entry)} ${entry}`.toLowerCase().includes(wanted));
  return (
    <>
      <div className="row">
        <input
          type="search"
          className="grows"
          aria-label={`Filter the ${of}`}
          placeholder="Filter"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
          // Enter would otherwise start the run of a form around the list.
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        <button type="button" className="link" onClick={() => onChange([])}>
          Clear
        </button>
      </div>
      <div className="scrolls">
        {shown.map((entry) => (
          <label key={entry} className="check">
            <input
              type="checkbox"
              checked={chosen.includes(entry)}
              onChange={({ target }) =>
                onChange(target.checked ? [...chosen, entry] : chosen.filter((other) => other !== entry))
              }
            />
            {nameOf(of, entry)}
          </label>
        ))}
        {shown.length === 0 && <p className="muted">Nothing has that name.</p>}
      </div>
    </>
  );
}

/** A button that names the chosen countries or sectors, and opens a list to tick them in. */
export function ListPicker(props: Props): ReactNode {
  const { id, of, chosen } = props;
  const [listId, summaryId] = [useId(), useId()];
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        id={id}
        type="button"
        className="list-picker"
        popoverTarget={listId}
        aria-describedby={summaryId}
      >
        <span id={summaryId} className="ellipsis">
          {chosen.length > 2
            ? `${chosen.length} ${of}`
            : chosen.map((each) => nameOf(of, each)).join(', ') || 'None'}
        </span>
        <ChevronDown size={14} aria-hidden />
      </button>
      <div
        id={listId}
        className="picker-list"
        popover="auto"
        role="group"
        aria-label={isOpen ? `Choose the ${of}` : undefined}
        onBeforeToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {isOpen && <Checklist {...props} />}
      </div>
    </>
  );
}
