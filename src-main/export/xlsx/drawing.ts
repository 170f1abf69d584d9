import type { Chart } from './chart.ts';
import { element, NAMESPACES } from './xml.ts';

/** The top left corner of a cell. Here rows count from 0. */
const corner = (name: string, column: number, row: number): string =>
  element(
    `xdr:${name}`,
    {},
    Object.entries({ col: column, colOff: 0, row, rowOff: 0 }).map(([part, value]) =>
      element(`xdr:${part}`, {}, String(value)),
    ),
  );

function anchorXml({ area, title }: Chart, i: number): string {
  const identity = element('xdr:cNvPr', { id: i + 2, name: `Chart ${i + 1}`, descr: title });
  const link = element('c:chart', { 'xmlns:c': NAMESPACES.chart, 'r:id': `rId${i + 1}` });
  const frame = element('xdr:graphicFrame', { macro: '' }, [
    element('xdr:nvGraphicFramePr', {}, identity, '<xdr:cNvGraphicFramePr/>'),
    '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
    element('a:graphic', {}, element('a:graphicData', { uri: NAMESPACES.chart }, link)),
  ]);
  return element('xdr:twoCellAnchor', {}, [
    corner('from', area.firstColumn, area.firstRow - 1),
    corner('to', area.lastColumn + 1, area.lastRow),
    frame,
    '<xdr:clientData/>',
  ]);
}

/** The part that places a sheet's charts on it. Its relationships name the charts, in the same order. */
export function drawingXml(charts: readonly Chart[]): string {
  const namespaces = {
    'xmlns:xdr': NAMESPACES.sheetDrawing,
    'xmlns:a': NAMESPACES.drawing,
    'xmlns:r': NAMESPACES.relationships,
  };
  return element('xdr:wsDr', namespaces, charts.map(anchorXml));
}
