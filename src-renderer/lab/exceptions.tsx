import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { exactPercent, formatCell } from '../../shared/core/format.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { findColumn, getColumn, type Table, textsOf } from '../../shared/core/table.ts';
import { securityLabel } from '../../shared/lab/holdings.ts';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import { boundingStep, withWhatIfs } from '../../shared/methodologies/what-ifs.ts';
import { constraintLabel, groupLabel, type Side } from '../../shared/optimize/capping/bounds.ts';
import { boundEntry, parseBound } from '../../shared/review/own-bounds.ts';
import type { ReviewData } from '../../shared/runs/review.ts';
import { parseShare } from '../../shared/schema/parameters/text.ts';
import { Select } from '../parts/form/select.tsx';
import { SecurityFinder } from '../why/security-finder.tsx';
import type { Editing } from './scenario.ts';

const SUBJECTS = { country: 'countries', sector: 'sectors', security: 'securities' } as const;

type Subject = keyof typeof SUBJECTS;

interface Exception {
  readonly text: string;
  readonly remove: () => void;
}

/** A parameter that is a list, as the scenario has it. */
function listIn(
  { definition, change }: Editing,
  key: string,
): { entries: readonly string[]; set: (entries: readonly string[]) => void } {
  const [id, name = ''] = key.split('.');
  const own = methodologyFrom(definition.methodology).steps.find((step) => step.id === id)?.parameters?.[
    name
  ];
  const value = definition.parameters[key] ?? own;
  return {
    entries: typeof value === 'object' ? value : [],
    set: (entries) => change({ ...definition, parameters: { ...definition.parameters, [key]: entries } }),
  };
}

const inputTables = ({ fundamentals = [], universe }: ReviewData): Table[] => [fundamentals, universe];

function Overtype({ id, data, definition, change }: Editing & { id: string; data: ReviewData }): ReactNode {
  const tables = inputTables(data);
  const columns = new Map(
    tables.flat().flatMap(({ name, label }) => (name === 'security_id' ? [] : [[name, label] as const])),
  );
  const [column, setColumn] = useState('float_cap');
  const [value, setValue] = useState('');
  const stored = (table: Table): string =>
    formatCell(
      findColumn(table, column)?.values[findColumn(table, 'security_id')?.values.indexOf(id) ?? -1] ?? null,
      'number',
    );
  const others = (definition.overtyped ?? []).filter(
    (each) => each.security_id !== id || each.column !== column,
  );
  return (
    <form
      className="row bottom first-grows"
      onSubmit={(event) => {
        event.preventDefault();
        change({ ...definition, overtyped: [...others, { security_id: id, column, value }] });
        setValue('');
      }}
    >
      <Select label="Input" value={column} options={[...columns]} onChange={setColumn} />
      <input
        className="short"
        aria-label="New value"
        placeholder={tables.map(stored).find(Boolean)}
        value={value}
        onChange={(event) => setValue(event.target.value)}
      />
      <button>Overtype</button>
    </form>
  );
}

export function Exceptions({
  securities,
  data,
  canOvertype,
  ...editing
}: Editing & { securities: Table; data: ReviewData; canOvertype: boolean }): ReactNode {
  const { definition, change } = editing;
  const [dimension, setDimension] = useState<Subject>('country');
  const [chosen, setChosen] = useState('');
  const [side, setSide] = useState<Side>('max');
  const [share, setShare] = useState('');
  const keys = dimension === 'security' ? [] : [...new Set(textsOf(getColumn(securities, dimension)))];
  const options = keys
    .map((each) => [each, groupLabel({ dimension, key: each })] as const)
    .sort(([, a], [, b]) => compareText(a, b));
  const labelOf = (subject: Subject, each: string): string =>
    subject === 'security' ? securityLabel(securities, each) : groupLabel({ dimension: subject, key: each });
  const key = chosen || (options[0]?.[0] ?? '');

  const bounds = listIn(
    editing,
    `${boundingStep(withWhatIfs(methodologyFrom(definition.methodology)))?.id ?? ''}.bounds`,
  );
  const excluded = listIn(editing, `exclusions.${SUBJECTS[dimension]}`);
  const bound = parseShare(`${share.replace('%', '').trim()}%`);
  const exceptions: Exception[] = [
    ...(Object.keys(SUBJECTS) as Subject[]).flatMap((subject) => {
      const { entries, set } = listIn(editing, `exclusions.${SUBJECTS[subject]}`);
      return entries.map((each) => ({
        text: `${labelOf(subject, each)} is excluded`,
        remove: () => set(entries.filter((other) => other !== each)),
      }));
    }),
    ...bounds.entries.map((entry) => {
      const own = parseBound(entry);
      return {
        text: own ? `${constraintLabel(own, own.side)} is ${exactPercent(own.bound)}` : entry,
        remove: () => bounds.set(bounds.entries.filter((other) => other !== entry)),
      };
    }),
    ...(definition.overtyped ?? []).map((edit) => ({
      text: `${findColumn(inputTables(data).flat(), edit.column)?.label ?? edit.column} of ${labelOf('security', edit.security_id)} is ${edit.value || 'missing'}`,
      remove: () =>
        change({ ...definition, overtyped: definition.overtyped?.filter((other) => other !== edit) }),
    })),
  ];
  const isSameBound = (entry: string): boolean =>
    entry.startsWith(`${dimension}:${key}${side === 'max' ? '<' : '>'}=`);

  return (
    <>
      <div className="two-columns">
        <Select
          label="For one"
          value={dimension}
          onChange={(each) => {
            setDimension(each);
            setChosen('');
          }}
          options={[
            ['country', 'Country'],
            ['sector', 'Sector'],
            ['security', 'Security'],
          ]}
        />
        {dimension !== 'security' && (
          <Select label="Which" value={key} options={options} onChange={setChosen} />
        )}
      </div>
      {dimension === 'security' && (
        <SecurityFinder securities={securities} takesFocus={false} onPick={setChosen} />
      )}
      {key !== '' && (
        <>
          <div className="row">
            <h3>{labelOf(dimension, key)}</h3>
            <button
              type="button"
              className="push"
              disabled={excluded.entries.includes(key)}
              onClick={() => excluded.set([...excluded.entries, key])}
            >
              Exclude
            </button>
          </div>
          <form
            className="row bottom first-grows"
            onSubmit={(event) => {
              event.preventDefault();
              bounds.set([
                ...bounds.entries.filter((entry) => !isSameBound(entry)),
                boundEntry({ dimension, key, side, bound }),
              ]);
              setShare('');
            }}
          >
            <Select
              label="Bound"
              value={side}
              onChange={setSide}
              options={[
                ['max', 'At most'],
                ['min', 'At least'],
              ]}
            />
            <input
              className="short"
              aria-label="Bound in percent"
              placeholder="%"
              inputMode="decimal"
              value={share}
              onChange={(event) => setShare(event.target.value)}
            />
            <button disabled={!(bound >= 1e-12 && bound <= 1)}>Set bound</button>
          </form>
          {dimension === 'security' && canOvertype && <Overtype {...editing} id={key} data={data} />}
        </>
      )}
      <h3>In this scenario</h3>
      {exceptions.length === 0 && <p className="muted">Nothing is excluded, bounded or overtyped.</p>}
      <ul className="exceptions">
        {exceptions.map(({ text, remove }) => (
          <li key={text} className="row">
            {text}
            <button type="button" className="quiet push" aria-label={`Remove: ${text}`} onClick={remove}>
              <X size={14} aria-hidden />
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
