/** Settles a grid's layout: what its vendor knows, then what its shape shows, with the user's choices over both. */
import type { ColumnMapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { stemOf } from '../source.ts';
import { vendorOf } from '../vendors/vendors.ts';
import { actionsInHistory } from './actions.ts';
import { datesAcross } from './dates-across.ts';
import { type Columns, isMapped, type Layout, type LayoutRequest, type VendorLayout } from './layout.ts';
import { evidentColumns, tickerInName } from './long.ts';
import { unitsColumn } from './units-column.ts';
import { describeWide, findSeries } from './wide.ts';

const PLAIN: Layout = { name: null, columns: {}, wide: null, fx: {}, assumed: {}, notes: [] };

/** Layouts that belong to no vendor. */
const SHAPES = [datesAcross, actionsInHistory, unitsColumn];

function knownLayout(grid: Grid, request: LayoutRequest, log: Log): VendorLayout {
  const vendor = vendorOf(grid, request.file, request.kind);
  if (vendor) return { name: vendor.name, ...vendor.read(grid, request, log) };
  for (const shape of SHAPES) {
    const layout = shape(grid, request);
    if (layout) return layout;
  }
  return {};
}

/** A column that the user takes from elsewhere keeps only its default's replacements. */
function overlay(defaults: Columns, own: Columns = {}): Columns {
  const laidOver = Object.entries(own).map(([name, mapping]): [string, ColumnMapping] => {
    const { values } = defaults[name] ?? {};
    return [name, { ...(isMapped(mapping) ? values && { values } : defaults[name]), ...mapping }];
  });
  return { ...defaults, ...Object.fromEntries(laidOver) };
}

const mapColumns = (columns: Columns, change: (mapping: ColumnMapping) => ColumnMapping): Columns =>
  Object.fromEntries(Object.entries(columns).map(([name, mapping]) => [name, change(mapping)]));

export function findLayout(grid: Grid, request: LayoutRequest, log: Log): Layout {
  const { kind, file, mapping } = request;
  const known = knownLayout(grid, request, log);
  const layout = { ...PLAIN, ...known };

  const wide = findSeries(grid, kind, mapping, known);
  if (wide) {
    const shape = describeWide(grid, kind, wide);
    // The series say where each figure is, so only units and replacements are left for the user to give.
    const own = mapColumns(mapping.columns ?? {}, ({ unit, values }) => ({
      ...(unit && { unit }),
      ...(values && { values }),
    }));
    return {
      ...layout,
      wide,
      name: layout.name ?? shape.name,
      columns: overlay(shape.columns, own),
      fx: { ...shape.fx, ...layout.fx, ...mapping.fx },
    };
  }

  const stem = stemOf(file);
  const named = known.ticker ?? tickerInName(stem);
  const chosen = overlay(layout.columns, mapping.columns);
  const evident = evidentColumns(grid, request, chosen, named, log);
  return {
    detailsOf: (id) => ({ ticker: id === stem ? named : undefined }),
    ...layout,
    columns: mapColumns(overlay(evident, chosen), (each) =>
      each.file_name ? { ...each, constant: stem } : each,
    ),
    fx: { ...layout.fx, ...mapping.fx },
  };
}
