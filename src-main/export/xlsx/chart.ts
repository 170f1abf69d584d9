/** Excel's own charts, as DrawingML. Each refers to cells, and carries their values for viewers that do not calculate. */
import type { Cell } from '../../../shared/core/table.ts';
import type { Area } from './addresses.ts';
import { element, escapeXml, NAMESPACES } from './xml.ts';

export interface ChartCells {
  readonly reference: string;
  readonly values: readonly Cell[];
  /** Absent for text. */
  readonly numberFormat?: string | undefined;
}

export interface Chart {
  /** A bar lies on its side, and a column stands upright. */
  readonly kind: 'line' | 'bar' | 'column';
  readonly title: string;
  readonly categories: ChartCells;
  readonly hasDates: boolean;
  readonly series: readonly { readonly name: ChartCells; readonly values: ChartCells }[];
  readonly axisFormat: string;
  /** The cells of its sheet that it covers. */
  readonly area: Area;
}

const SERIES_COLORS = ['1F3A5F', 'D9822B', '2E8B7A', '8A5CB8', 'B8403C', '7A8699'];
const [CATEGORY_AXIS, VALUE_AXIS] = [1, 2];

/** DrawingML measures in English Metric Units. */
const EMU_PER_POINT = 12_700;

const setting = (name: string, val: string | number | boolean): string => element(`c:${name}`, { val });
const group = (name: string, ...children: (string | false | undefined)[]): string =>
  element(`c:${name}`, {}, children);
const solid = (color: string): string => element('a:solidFill', {}, element('a:srgbClr', { val: color }));
const stroke = (color: string, points: number): string =>
  group('spPr', element('a:ln', { w: points * EMU_PER_POINT }, solid(color)));

function cellsXml({ reference, values, numberFormat }: ChartCells): string {
  const points = values.flatMap((value, idx) =>
    (numberFormat ? Number.isFinite(value) : value !== null)
      ? element('c:pt', { idx }, group('v', escapeXml(String(value))))
      : [],
  );
  const kind = numberFormat ? 'num' : 'str';
  const format = numberFormat && group('formatCode', escapeXml(numberFormat));
  const cache = element(`c:${kind}Cache`, {}, format, setting('ptCount', values.length), points);
  return group(`${kind}Ref`, group('f', escapeXml(reference)), cache);
}

function titleXml(text: string, points: number): string {
  const font = element('a:rPr', { sz: points * 100, b: true });
  const run = element('a:r', {}, font, element('a:t', {}, escapeXml(text)));
  return group(
    'title',
    group('tx', group('rich', '<a:bodyPr/>', element('a:p', {}, run))),
    setting('overlay', false),
  );
}

function plotXml({ kind, categories, series }: Chart): string {
  const isLine = kind === 'line';
  const drawn = series.map(({ name, values }, i) => {
    const color = SERIES_COLORS[i % SERIES_COLORS.length]!;
    const look = isLine
      ? [stroke(color, 1.5), group('marker', setting('symbol', 'none'))]
      : [group('spPr', solid(color)), setting('invertIfNegative', false)];
    return element('c:ser', {}, [setting('idx', i), setting('order', i), group('tx', cellsXml(name))], look, [
      group('cat', cellsXml(categories)),
      group('val', cellsXml(values)),
      isLine && setting('smooth', false),
    ]);
  });
  const [oneColorEach, axes] = [
    setting('varyColors', false),
    [CATEGORY_AXIS, VALUE_AXIS].map((id) => setting('axId', id)),
  ];
  if (isLine) return group('lineChart', setting('grouping', 'standard'), oneColorEach, ...drawn, ...axes);
  const layout = [setting('barDir', kind === 'bar' ? 'bar' : 'col'), setting('grouping', 'clustered')];
  return group('barChart', ...layout, oneColorEach, ...drawn, setting('gapWidth', 60), ...axes);
}

const axisStart = (id: number, side: 'l' | 'b', isReversed = false): string[] => [
  setting('axId', id),
  group('scaling', setting('orientation', isReversed ? 'maxMin' : 'minMax')),
  setting('delete', false),
  setting('axPos', side),
];

/** The labels go at the chart's edge, where negative values cannot cover them. */
const axisLabels = (formatCode: string, position: 'low' | 'nextTo'): string[] => [
  element('c:numFmt', { formatCode, sourceLinked: false }),
  setting('majorTickMark', 'none'),
  setting('minorTickMark', 'none'),
  setting('tickLblPos', position),
  stroke('BFBFBF', 0.75),
];

const MOST_DATE_LABELS = 8;

/** Excel would otherwise label as many dates as fit when they are turned on their side. */
function dateSpacing({ values }: ChartCells): { format: string; step: number; unit: string } {
  const daysApart = Math.abs(Number(values.at(-1)) - Number(values[0])) / MOST_DATE_LABELS || 1;
  return daysApart > 15
    ? { format: 'mmm yyyy', unit: 'months', step: Math.ceil(daysApart / 30.5) }
    : { format: 'yyyy-mm-dd', unit: 'days', step: Math.ceil(daysApart) };
}

function categoryAxisXml({ kind, categories, hasDates }: Chart): string {
  const dates = hasDates && kind === 'line' ? dateSpacing(categories) : undefined;
  const spacing = dates
    ? [
        setting('baseTimeUnit', 'days'),
        setting('majorUnit', dates.step),
        setting('majorTimeUnit', dates.unit),
      ]
    : [kind === 'bar' && setting('tickLblSkip', 1)];
  return group(
    dates ? 'dateAx' : 'catAx',
    // Reversed, so that bars read from the top down as the table does.
    ...axisStart(CATEGORY_AXIS, kind === 'bar' ? 'l' : 'b', kind === 'bar'),
    ...axisLabels(dates?.format ?? categories.numberFormat ?? 'General', 'low'),
    setting('crossAx', VALUE_AXIS),
    setting('crosses', 'autoZero'),
    ...spacing,
  );
}

function valueAxisXml({ kind, series, axisFormat }: Chart): string {
  return group(
    'valAx',
    ...axisStart(VALUE_AXIS, kind === 'bar' ? 'b' : 'l'),
    group('majorGridlines', stroke('E3E6EB', 0.75)),
    series.length === 1 && titleXml(String(series[0]!.name.values[0]), 9),
    ...axisLabels(axisFormat, 'nextTo'),
    setting('crossAx', CATEGORY_AXIS),
    setting('crosses', kind === 'bar' ? 'max' : 'autoZero'),
    setting('crossBetween', 'between'),
  );
}

export function chartXml(chart: Chart): string {
  const content = group(
    'chart',
    titleXml(chart.title, 12),
    setting('autoTitleDeleted', false),
    group('plotArea', '<c:layout/>', plotXml(chart), categoryAxisXml(chart), valueAxisXml(chart)),
    chart.series.length > 1 && group('legend', setting('legendPos', 'b'), setting('overlay', false)),
    setting('plotVisOnly', true),
    setting('dispBlanksAs', 'gap'),
  );
  const frame = group('spPr', solid('FFFFFF'), element('a:ln', {}, solid('D9D9D9')));
  const namespaces = { 'xmlns:c': NAMESPACES.chart, 'xmlns:a': NAMESPACES.drawing };
  return element('c:chartSpace', namespaces, setting('roundedCorners', false), content, frame);
}
