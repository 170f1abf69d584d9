import './line-panel.css';
import { type ReactNode, useMemo, useState } from 'react';
import { addMonths, toDay } from '../../../shared/core/calendar/day.ts';
import { ChartPanel } from './chart-panel.tsx';
import { type Lines, linesOption, placesOf } from './lines.ts';
import { usePalette } from './palette.ts';
import { nearestPosition, placeOfDate, placeOfDay } from './time-axis.ts';

interface Props {
  readonly label: string;
  /** Keep its identity between renders, or the chart is drawn again and loses its zoom. */
  readonly lines: Lines;
  readonly position?: number | undefined;
  readonly onPick?: (position: number) => void;
  readonly hideTitle?: boolean;
  readonly children?: ReactNode;
}

const YEARS = [1, 5];

/** The spans that end on the last date and are shorter than the whole, each with where it starts. */
function spansOf({ dates, timeName }: Lines): { label: string; start?: number }[] {
  if (timeName !== undefined || dates.length === 0) return [];
  const shorter = YEARS.map((years) => ({
    label: `${years}Y`,
    start: placeOfDay(addMonths(toDay(String(dates.at(-1))), -12 * years)),
  })).filter(({ start }) => start > placeOfDate(dates[0]!));
  return shorter.length > 0 ? [...shorter, { label: 'All' }] : [];
}

export function LinePanel({ lines, position, onPick, children, ...panel }: Props): ReactNode {
  const palette = usePalette();
  // Each choice is a new object, so that choosing the same span again undoes a zoom by the wheel.
  const [chosen, setChosen] = useState({ label: 'All' });
  const [wantsLogarithm, setWantsLogarithm] = useState(false);
  const spans = useMemo(() => spansOf(lines), [lines]);
  const places = useMemo(() => placesOf(lines), [lines]);
  const hasLevels = lines.format === 'level';
  const isLogarithmic = hasLevels && wantsLogarithm;
  const option = useMemo(
    () =>
      linesOption(palette, lines, places, {
        start: spans.find(({ label }) => label === chosen.label)?.start,
        isLogarithmic,
      }),
    [palette, lines, places, spans, chosen, isLogarithmic],
  );
  return (
    <ChartPanel
      {...panel}
      option={option}
      cursor={position === undefined ? undefined : places[position]}
      onPickX={(x) => onPick?.(nearestPosition(places, x))}
    >
      {children}
      {(spans.length > 0 || hasLevels) && (
        <div className="chart-scales" role="group" aria-label="Span and scale">
          {spans.map(({ label }) => (
            <button
              key={label}
              type="button"
              className="quiet"
              aria-pressed={label === chosen.label}
              onClick={() => setChosen({ label })}
            >
              {label}
            </button>
          ))}
          {hasLevels && (
            <button
              type="button"
              className="quiet"
              aria-pressed={isLogarithmic}
              onClick={() => setWantsLogarithm(!isLogarithmic)}
            >
              Log
            </button>
          )}
        </div>
      )}
    </ChartPanel>
  );
}
