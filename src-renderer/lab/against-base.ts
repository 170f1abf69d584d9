import type { Measure } from '../../shared/analytics/measure.ts';
import { formatCell } from '../../shared/core/format.ts';
import type { Format } from '../../shared/core/formats.ts';
import { type Figure, figureOf } from '../parts/figures.tsx';

export const signed = (value: number, format: Format): string =>
  value === 0 ? 'as the base' : `${value > 0 ? '+' : ''}${formatCell(value, format)}`;

/** A measure of the scenario, with its change from the base beneath it. */
export function againstBase<Subject>(
  measure: Measure<Subject>,
  scenario: Subject,
  base: Subject | null,
): Figure {
  const [now, was] = [measure.of(scenario), base === null ? null : measure.of(base)];
  return {
    ...figureOf(measure, scenario),
    note: now === null || was === null ? '' : signed(now - was, measure.format),
  };
}
