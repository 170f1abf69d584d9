import { range } from '../../../shared/core/math/groups.ts';
import type { Binding } from '../table/bindings.ts';
import type { Plan } from './plan.ts';
import { ROLES, type ScannedColumn } from './scanner.ts';

/** Far beyond any figure that the general rules have a doubt about. */
const LARGEST_PLAIN = 1e30;

/** By column of the file. */
export function bindingsByColumn({ observations, dates, figures }: Plan): Map<number, Binding> {
  const securities = observations.map(({ security }) => security).filter(({ index }) => index >= 0);
  return new Map([...dates, ...securities, ...figures].map((binding) => [binding.index, binding]));
}

/** A cell to the right of the header is reported, since it makes its line irregular. */
export function scannedColumns(plan: Plan, width: number, headerWidth: number): ScannedColumn[] {
  const bindings = bindingsByColumn(plan);
  return range(width).map((column) => {
    const spec = bindings.get(column)?.spec;
    if (!spec) return { role: column < headerWidth ? ROLES.skipped : ROLES.reported };
    if (spec.type === 'number') return { role: ROLES.number, most: spec.most ?? LARGEST_PLAIN };
    return { role: spec.type === 'date' ? ROLES.date : ROLES.security };
  });
}
