import { type CSSProperties, memo, type ReactNode } from 'react';
import { clamp } from '../../../shared/core/math/compare.ts';
import type { ParameterSpec, ParameterValue } from '../../../shared/schema/parameters/parameter.ts';
import { asFraction, showParameter } from '../../../shared/schema/parameters/text.ts';

type NumberSpec = Extract<ParameterSpec, { type: 'number' }>;

interface Range {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** What is allowed can run to millions, so a slider covers what is near the anchor. The field takes the rest. */
function sliderRange({ min, max, unit, likelyMax = max }: NumberSpec, anchor: number): Range {
  const near = anchor > min ? min + 4 * (anchor - min) : min + (unit === 'count' ? 20 : 1);
  const high = anchor === max ? likelyMax : Math.min(max, near);
  const step = Math.max(unit === 'count' ? 1 : 0, Number(`1e${Math.floor(Math.log10((high - min) / 60))}`));
  const rounded = (steps: number): number => Number((steps * step).toPrecision(12));
  return { min: rounded(Math.ceil(min / step - 1e-9)), max: rounded(Math.floor(high / step + 1e-9)), step };
}

interface Props {
  readonly spec: NumberSpec;
  /** The methodology's own value, which is marked on the track under its name. */
  readonly mark: number;
  readonly markName: string;
  /** The value that the slider starts from, which must lie on the track too. */
  readonly start: number;
  readonly value: ParameterValue;
  readonly onChange: (value: number) => void;
}

export const Slider = memo(function Slider({
  spec,
  mark,
  markName,
  start,
  value,
  onChange,
}: Props): ReactNode {
  const usual = sliderRange(spec, mark);
  const anchor = start > usual.max ? start : mark;
  const range = sliderRange(spec, anchor);
  // The end of the track of a limit that is not set stands for no limit.
  const valueAt = (position: number): number =>
    anchor === spec.max && position === range.max ? spec.max : position;
  const place = clamp((mark - range.min) / (range.max - range.min), 0, 1);
  return (
    <span className="marked-slider" style={{ '--mark': place } as CSSProperties}>
      <input
        type="range"
        {...range}
        aria-label={`Slide ${spec.label}`}
        aria-valuetext={showParameter(spec, value)}
        value={typeof value === 'number' ? value : start}
        onChange={({ target }) => onChange(valueAt(target.valueAsNumber))}
      />
      <span className="mark" aria-hidden>
        {markName} {asFraction(mark) ?? showParameter(spec, mark)}
      </span>
    </span>
  );
});
