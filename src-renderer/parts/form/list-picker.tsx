import { ChevronDown } from 'lucide-react';
import { type ReactNode, use, useId, useState } from 'react';
import { compareText } from '../../../shared/core/math/compare.ts';
import { countryName, isCountryCode } from '../../../shared/core/reference/countries.ts';
import { SECTORS } from '../../../shared/core/reference/sectors.ts';
import { type Choices, DataChoices } from './data-choices.ts';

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

interface List {
  readonly entries: (chosen: readonly string[], data: Choices) => readonly string[];
  readonly nameOf: (entry: string, data: Choices) => string;
}

const LISTS: Record<'countries' | 'sectors' | 'securities', List> = {
  countries: {
    entries: (chosen, { countries }) => countriesLedBy([...chosen, ...countries]),
    nameOf: (code) => countryName(code),
  },
  sectors: { entries: () => SECTORS, nameOf: (sector) => sector },
  securities: {
    entries: (chosen, { securities }) => [...new Set([...chosen, ...securities.keys()])],
    nameOf: (id, { securities }) => `${id} ${securities.get(id) ?? ''}`.trim(),
  },
};

/** Enough for every country. A universe has thousands of securities, and the filter finds the rest. */
const MOST_SHOWN = 300;

interface Props {
  readonly id?: string;
  readonly of: keyof typeof LISTS;
  /** On the button, in place of the names of those that are chosen. */
  readonly label?: string;
  readonly chosen: readonly string[];
  readonly onChange: (chosen: readonly string[]) => void;
}

function Checklist({ of, chosen, onChange }: Props): ReactNode {
  const data = use(DataChoices);
  const { nameOf } = LISTS[of];
  // The order is fixed while the list is open, so that a row stays under the pointer.
  const [entries] = useState(() => LISTS[of].entries(chosen, data));
  const [filter, setFilter] = useState('');
  const wanted = filter.trim().toLowerCase();
  const shown = entries.filter((entry) => `${nameOf(entry, data)} ${entry}`.toLowerCase().includes(wanted));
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
        {shown.slice(0, MOST_SHOWN).map((entry) => (
          <label key={entry} className="check">
            <input
              type="checkbox"
              checked={chosen.includes(entry)}
              onChange={({ target }) =>
                onChange(target.checked ? [...chosen, entry] : chosen.filter((other) => other !== entry))
              }
            />
            {nameOf(entry, data)}
          </label>
        ))}
        {shown.length > MOST_SHOWN && <p className="muted">Use the filter to find the others.</p>}
        {shown.length === 0 && <p className="muted">Nothing has that name.</p>}
      </div>
    </>
  );
}

/** A button that names the chosen countries, sectors or securities, and opens a list to tick them in. */
export function ListPicker(props: Props): ReactNode {
  const { id, of, label, chosen } = props;
  const data = use(DataChoices);
  const summary =
    chosen.length > 2
      ? `${chosen.length} ${of}`
      : chosen.map((each) => LISTS[of].nameOf(each, data)).join(', ') || 'None';
  const [listId, summaryId] = [useId(), useId()];
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        id={id}
        type="button"
        className="list-picker"
        popoverTarget={listId}
        aria-describedby={label ? undefined : summaryId}
      >
        <span id={summaryId} className="ellipsis">
          {label ?? summary}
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
