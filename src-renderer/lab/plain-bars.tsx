/** Bars made of plain elements. They follow a slider for a fraction of what it costs to draw a chart again. */
import './plain-bars.css';
import '../parts/chart/chart.tsx';
import { type ECharts, init } from 'echarts/core';
import { type ReactNode, useRef } from 'react';
import { formatCell } from '../../shared/core/format.ts';
import { TOLERANCE } from '../../shared/core/math/compare.ts';
import { type Bars, barsOption } from '../parts/chart/bars.ts';
import { ImageButton } from '../parts/chart/image-button.tsx';
import { usePalette } from '../parts/chart/palette.ts';

const IMAGE_SIZE = { width: 640, height: 560 };

/** A bar from the middle of its track, where `reach` is half of the track. */
const transformOf = (value: number, reach: number): string => `scaleX(${value / reach})`;

/** The last series is the subject, whose figure is given. One before it is drawn as a thin bar underneath. */
export function PlainBars({ label, bars }: { label: string; bars: Bars }): ReactNode {
  const { categories, series, axisName, format } = bars;
  const [subject, context] = [series.at(-1)!, series.at(-2)];
  const reach = Math.max(TOLERANCE, ...series.flatMap(({ values }) => values.map(Math.abs)));
  return (
    <div className="scrolls grows" tabIndex={0} role="group" aria-label={label}>
      <table className="plain-bars">
        <caption>
          {axisName}
          {context && `. Thin bars: ${context.name.toLowerCase()}`}
        </caption>
        <tbody>
          {categories.map((category, row) => {
            const value = subject.values[row]!;
            return (
              <tr key={category}>
                <th scope="row" className="ellipsis">
                  {category}
                </th>
                <td className="track">
                  <span
                    className={value < 0 ? 'down' : 'up'}
                    style={{ transform: transformOf(value, reach) }}
                  />
                  {context && (
                    <span
                      className="context"
                      style={{ transform: transformOf(context.values[row]!, reach) }}
                    />
                  )}
                </td>
                <td className="number">{formatCell(value, format)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

/** Saves the bars as a chart with axes, which exists only for the length of the click. */
export function BarsImageButton({ label, bars }: { label: string; bars: Bars }): ReactNode {
  const palette = usePalette();
  const chart = useRef<ECharts>(null);
  const draw = (): void => {
    chart.current = init(document.createElement('div'), null, IMAGE_SIZE);
    chart.current.setOption(barsOption(palette, bars));
  };
  return (
    <span className="push" onClickCapture={draw} onClick={() => chart.current?.dispose()}>
      <ImageButton chart={chart} title={label} />
    </span>
  );
}
