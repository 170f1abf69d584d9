import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components';
import { type ECharts, init, use as register } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { type ReactNode, type RefObject, useEffect, useEffectEvent, useRef } from 'react';
import { ImageButton } from './image-button.tsx';
import type { ChartOption } from './options.ts';

register([
  BarChart,
  LineChart,
  ScatterChart,
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  CanvasRenderer,
]);

interface Props {
  readonly label: string;
  readonly option: ChartOption;
  /** A place on the horizontal axis to mark. It moves without the chart being drawn again. */
  readonly cursor?: number | undefined;
  /** A click on a point, with that point's data. */
  readonly onPickPoint?: (value: unknown) => void;
  /** A click anywhere in the plot, with its place on the horizontal axis. */
  readonly onPickX?: (x: number) => void;
  /** For a caller that places the image button itself. Otherwise it sits in the chart's corner. */
  readonly chartRef?: RefObject<ECharts | null>;
}

export function Chart({ label, option, cursor, onPickPoint, onPickX, chartRef }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const cursorLine = useRef<HTMLDivElement>(null);
  const chart = useRef<ECharts>(null);
  const placeCursor = useEffectEvent(() => {
    if (cursor === undefined || !chart.current?.getOption() || !cursorLine.current) return;
    cursorLine.current.style.transform = `translateX(${chart.current.convertToPixel({ xAxisIndex: 0 }, cursor)}px)`;
  });
  const pickPoint = useEffectEvent((value: unknown) => onPickPoint?.(value));
  const pickX = useEffectEvent((x: number) => onPickX?.(x));

  useEffect(() => {
    const instance = init(element.current);
    chart.current = instance;
    if (chartRef) chartRef.current = instance;
    instance.on('click', ({ value }) => pickPoint(value));
    instance.on('datazoom', () => placeCursor());
    instance.getZr().on('click', ({ offsetX, offsetY }) => {
      const pixel = [offsetX, offsetY];
      if (instance.containPixel('grid', pixel)) pickX(instance.convertFromPixel({ gridIndex: 0 }, pixel)[0]!);
    });
    const observer = new ResizeObserver(() => {
      const { clientWidth, clientHeight } = instance.getDom();
      // An observer also reports the first size, at which the chart has just been drawn.
      if (clientWidth === instance.getWidth() && clientHeight === instance.getHeight()) return;
      instance.resize();
      placeCursor();
    });
    observer.observe(element.current!);
    return () => {
      observer.disconnect();
      instance.dispose();
    };
  }, [chartRef]);

  useEffect(() => chart.current?.setOption(option, { notMerge: true }), [option]);
  useEffect(() => placeCursor(), [option, cursor]);

  return (
    <div className="chart">
      <div ref={element} className="canvas" role="img" aria-label={label} />
      {!chartRef && <ImageButton chart={chart} title={label} />}
      {cursor !== undefined && <div ref={cursorLine} className="cursor" />}
    </div>
  );
}
