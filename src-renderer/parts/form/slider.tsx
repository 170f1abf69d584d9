import type { ReactNode } from 'react';
import type { ParameterSpec, ParameterValue } from '../../../shared/schema/parameters/parameter.ts';
import { showParameter } from '../../../shared/schema/parameters/text.ts';

type NumberSpec = Extract<ParameterSpec, { type: 'number' }>;

/** What is allowed can run to millions, so a slider covers what is near the anchor. The field takes the rest. */
function sliderRange(
  { min, max, unit }: NumberSpec,
  anchor: number,
): { min: number; max: number; step: number } {
  const high =
    anchor > min ? Math.min(max, min + 4 * (anchor - min)) : Math.min(max, min + (unit === 'count' ? 20 : 1));
  const step = Math.max(unit === 'count' ? 1 : 0, Number(`1e${Math.floor(Math.log10((high - min) / 60))}`));
  const rounded = (steps: number): number => Number((steps * step).toPrecision(12));
  return { min: rounded(Math.ceil(min / step - 1e-9)), max: rounded(Math.floor(high / step + 1e-9)), step };
}

interface Props {
  readonly spec: NumberSpec;
  readonly anchor: number;
  readonly value: ParameterValue;
  readonly onChange: (value: number) => void;
}

export function Slider({ spec, anchor, value, onChange }: Props): ReactNode {
  return (
    <input
      type="range"
      {...sliderRange(spec, anchor)}
      aria-label={`Slide ${spec.label}`}
      aria-valuetext={showParameter(spec, value)}
      value={typeof value === 'number' ? value : anchor}
      onChange={({ target }) => onChange(target.valueAsNumber)}
    />
  );
}
