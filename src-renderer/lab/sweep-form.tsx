import { type ReactNode, useState } from 'react';
import { type Span, sweepable } from '../../shared/lab/sweep.ts';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import { applies, type Parameter } from '../../shared/schema/parameters/group.ts';
import { parseShare, shiftDecimal } from '../../shared/schema/parameters/text.ts';
import { Select } from '../parts/form/select.tsx';

/** As typed, with a percentage as 5. */
type Typed = Record<keyof Span, string>;

const NONE: Typed = { key: '', from: '', to: '', points: '' };
const FIELDS = [
  ['from', 'From'],
  ['to', 'To'],
  ['points', 'Points'],
] as const;

const isPercent = (parameter: Parameter | undefined): boolean =>
  parameter?.spec.type === 'number' && parameter.spec.unit === 'percent';

/** From half the value to one and a half times it, as far as that is allowed. */
function around(parameter: Parameter | undefined): Typed {
  if (parameter?.spec.type !== 'number') return NONE;
  const { key, spec, value } = parameter;
  const ends = [Math.max(spec.min, Number(value) / 2), Math.min(spec.max, Number(value) * 1.5 || 1)];
  const [from, to] = ends.map((end) =>
    String(
      shiftDecimal(
        spec.unit === 'count' ? Math.round(end) : Number(end.toPrecision(6)),
        isPercent(parameter) ? 2 : 0,
      ),
    ),
  ) as [string, string];
  return { key, from, to, points: '11' };
}

interface Props {
  readonly definition: ReviewDefinition;
  readonly isRunning: boolean;
  readonly onStart: (spans: readonly Span[]) => void;
  /** Further controls, above the button. */
  readonly children?: ReactNode;
}

export function SweepForm({ definition, isRunning, onStart, children }: Props): ReactNode {
  const parameters = sweepable(definition)
    .filter((parameter) => applies(parameter, definition.parameters))
    .map((parameter) => ({ ...parameter, value: definition.parameters[parameter.key] ?? parameter.value }));
  const find = (key: string): Parameter | undefined => parameters.find((each) => each.key === key);
  const [typed, setTyped] = useState(() => [
    around(parameters.find(({ key, value }) => /max$|largest$/.test(key) && value !== 1) ?? parameters[0]),
    NONE,
  ]);
  const spans = typed
    .filter(({ key }) => find(key))
    .map(({ key, from, to, points }): Span => {
      const read = (text: string): number =>
        text.trim() === '' ? NaN : parseShare(text.trim().replace(/%?$/, isPercent(find(key)) ? '%' : ''));
      return { key, from: read(from), to: read(to), points: Number(points) };
    });

  return (
    <form
      className="panel padded sweep-form"
      onSubmit={(event) => {
        event.preventDefault();
        if (!isRunning) onStart(spans);
      }}
    >
      {typed.map((span, i) => (
        <div
          key={i}
          className="row bottom first-grows"
          role="group"
          aria-label={i === 0 ? 'First parameter' : 'Second parameter'}
        >
          <Select
            label={i === 0 ? 'Vary' : 'And, for a heat map'}
            value={find(span.key)?.key ?? ''}
            onChange={(key) => setTyped(typed.with(i, around(find(key))))}
            options={[
              ['', 'Nothing'],
              ...parameters.map(({ key, step, spec }) => [key, `${step}: ${spec.label}`] as const),
            ]}
          />
          {FIELDS.map(([name, label]) => (
            <label key={name} className="field">
              {name !== 'points' && isPercent(find(span.key)) ? `${label}, %` : label}
              <input
                className="short"
                inputMode="decimal"
                disabled={!span.key}
                value={span[name]}
                onChange={({ target }) => setTyped(typed.with(i, { ...span, [name]: target.value }))}
              />
            </label>
          ))}
        </div>
      ))}
      {children}
      <button className="primary" aria-disabled={isRunning}>
        Sweep
      </button>
    </form>
  );
}
