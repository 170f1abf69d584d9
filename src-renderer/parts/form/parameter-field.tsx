import './parameters.css';
import { type ReactNode, useId } from 'react';
import type { Parameter } from '../../../shared/schema/parameters/group.ts';
import type { ParameterValues } from '../../../shared/schema/parameters/parameter.ts';
import { showParameter } from '../../../shared/schema/parameters/text.ts';
import { hinted } from '../hint.ts';
import { useStableCallback } from '../use-stable-callback.ts';
import { Control } from './control.tsx';
import { Slider } from './slider.tsx';

const READING = 'The book is silent here. The default is our reading.';

/** What the lab adds to a form. With it, numbers get sliders and the advanced parameters are folded away. */
export interface WhatIf {
  /** The values from which a change is marked. */
  readonly baseline: ParameterValues;
  /** Whether the methodology's own values are those of a book. */
  readonly followsBook: boolean;
  /** The key of a parameter that must be in view. */
  readonly wanted: string | undefined;
  readonly pinFor: (parameter: Parameter) => ReactNode;
}

export interface FormState {
  /** By key; the others show their group's value. */
  readonly values: ParameterValues;
  readonly onChange: (values: ParameterValues, key: string) => void;
  readonly whatIf?: WhatIf | undefined;
}

export function ReadingMark(): ReactNode {
  return (
    <abbr className="reading" title={READING}>
      reading
    </abbr>
  );
}

const explanationOf = ({ key, spec, value }: Parameter): string =>
  [spec.help, spec.reading && READING, `${key} is ${showParameter(spec, value)} unless it is changed.`]
    .filter(Boolean)
    .join('\n');

interface Props extends FormState {
  /** With the value that its group gives it. */
  readonly parameter: Parameter;
  /** In a table, the headings say what it is. */
  readonly hideLabel?: boolean;
}

export function ParameterField({ parameter, hideLabel, values, onChange, whatIf }: Props): ReactNode {
  const id = useId();
  const { key, spec } = parameter;
  const value = values[key] ?? parameter.value;
  const start = whatIf?.baseline[key] ?? parameter.value;
  const set = useStableCallback((next: typeof value) => onChange({ ...values, [key]: next }, key));
  return (
    <div
      className={String(value) === String(start) ? 'parameter' : 'parameter changed'}
      data-parameter={key}
      {...hinted(explanationOf(parameter))}
    >
      <span className={hideLabel ? 'visually-hidden' : 'parameter-name'}>
        <label htmlFor={id}>{spec.label}</label> {spec.reading && <ReadingMark />}
        {spec.type === 'date' && (
          <span className="muted small hint">If empty: {spec.ifEmpty?.toLowerCase()}</span>
        )}
      </span>
      <Control id={id} spec={spec} value={value} onChange={set} />
      {whatIf?.pinFor(parameter)}
      {whatIf && spec.type === 'number' && (
        <Slider
          spec={spec}
          mark={Number(parameter.value)}
          markName={whatIf.followsBook && !spec.reading ? 'Book' : 'Default'}
          start={Number(start)}
          value={value}
          onChange={set}
        />
      )}
    </div>
  );
}
