import type { ECharts } from 'echarts/core';
import { ImageDown } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { saveFile } from '../save-file.ts';
import { type Palette, usePalette } from './palette.ts';

/** Twice the screen's pixels, so that it stays sharp on a slide. */
const SCALE = 2;
const TITLE_HEIGHT = 32 * SCALE;
const MARGIN = 10 * SCALE;

/** The chart as it is zoomed, under its title. */
function saveImage(chart: ECharts, title: string, { surface, text }: Palette): void {
  const plot = chart.renderToCanvas({ pixelRatio: SCALE, backgroundColor: surface });
  const image = document.createElement('canvas');
  [image.width, image.height] = [plot.width, plot.height + TITLE_HEIGHT];
  const pen = image.getContext('2d')!;
  pen.fillStyle = surface;
  pen.fillRect(0, 0, image.width, image.height);
  pen.drawImage(plot, 0, TITLE_HEIGHT);
  pen.fillStyle = text;
  pen.font = `600 ${13 * SCALE}px ${getComputedStyle(document.body).fontFamily}`;
  pen.fillText(title, MARGIN, TITLE_HEIGHT - MARGIN, image.width - 2 * MARGIN);
  image.toBlob((blob) => blob && saveFile(blob, title, 'png'));
}

export function ImageButton({
  chart,
  title,
}: {
  chart: RefObject<ECharts | null>;
  title: string;
}): ReactNode {
  const palette = usePalette();
  return (
    <button
      type="button"
      className="quiet save-image"
      aria-label="Save as an image"
      title="Save as an image"
      onClick={() => chart.current && saveImage(chart.current, title, palette)}
    >
      <ImageDown size={15} aria-hidden />
    </button>
  );
}
