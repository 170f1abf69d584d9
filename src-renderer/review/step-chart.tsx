import { type ReactNode, useMemo, useState } from 'react';
import { groupRows } from '../../shared/core/math/groups.ts';
import { countryName } from '../../shared/core/reference/countries.ts';
import type { ChartSpec, Review, StepTrace } from '../../shared/review/trace.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import type { ChartOption } from '../parts/chart/options.ts';
import { usePalette } from '../parts/chart/palette.ts';
import { Select } from '../parts/form/select.tsx';
import type { Link } from '../parts/grid/table-tabs.tsx';
import { bySectorOption } from './charts/by-sector.ts';
import { coverageOption } from './charts/coverage.ts';
import { distributionOption } from './charts/distribution.ts';
import { planeOption } from './charts/plane.ts';
import { rowOfPoint, type Subject, subjectOf } from './charts/subject.ts';
import { weightsOption } from './charts/weights.ts';

/** Null where there is nothing to draw. */
function optionFor(spec: ChartSpec, subject: Subject, country: string): ChartOption | null {
  switch (spec.type) {
    case 'distribution':
      return distributionOption(spec, subject);
    case 'by-sector':
      return bySectorOption(spec, subject);
    case 'weights':
      return weightsOption(spec, subject);
    case 'coverage':
      return coverageOption(spec, subject, country);
    case 'plane':
      return planeOption(spec, subject);
  }
}

const largestFirst = (keys: readonly string[]): string[] =>
  [...groupRows(keys)].sort(([, a], [, b]) => b.length - a.length).map(([key]) => key);

export function StepChart({
  review,
  step,
  pick,
}: {
  review: Review;
  step: StepTrace;
  pick: Link;
}): ReactNode {
  const palette = usePalette();
  const subject = useMemo(
    () => subjectOf(review, step, palette, pick.value),
    [review, step, palette, pick.value],
  );
  const [place, setPlace] = useState('0');
  const spec = step.charts[Number(place)] ?? step.charts[0];

  // The curve follows the picked security's country, until another country is chosen.
  const [choice, setChoice] = useState<{ country: string; over: number } | null>(null);
  const countries = useMemo(() => largestFirst(subject.countries), [subject]);
  const chosen = choice?.over === subject.picked ? choice.country : subject.countries[subject.picked];
  const country = chosen ?? countries[0]!;
  const option = useMemo(() => spec && optionFor(spec, subject, country), [spec, subject, country]);
  if (!spec) return null;

  return (
    <ChartPanel
      label={spec.title}
      hideTitle={step.charts.length > 1}
      option={option ?? null}
      onPickPoint={(point) => {
        const id = subject.ids[rowOfPoint(point)];
        if (id !== undefined) pick.onPick(id);
      }}
    >
      {step.charts.length > 1 && (
        <Select
          hideLabel
          label="Chart"
          value={String(step.charts.indexOf(spec))}
          onChange={setPlace}
          options={step.charts.map((each, i) => [String(i), each.title])}
        />
      )}
      {spec.type === 'coverage' && (
        <Select
          hideLabel
          label="Country"
          value={country}
          onChange={(code) => setChoice({ country: code, over: subject.picked })}
          options={countries.map((code) => [code, countryName(code)])}
        />
      )}
    </ChartPanel>
  );
}
