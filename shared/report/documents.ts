/** Which documents a kind of run has, beside its report. */
import { CALCULATORS } from '../runs/calculate.ts';
import type { RunKind } from '../runs/kinds.ts';

export const hasFactsheet = (kind: RunKind): boolean => kind === 'review' || 'levels' in CALCULATORS[kind];

/** What an audit workbook covers: the whole run, one day, or the whole run unless one month is chosen. */
export type AuditScope = 'run' | 'day' | 'month';

export function auditScope(kind: RunKind): AuditScope | null {
  if (kind === 'review' || kind === 'convert' || kind === 'jst-fixing') return 'run';
  if (kind === 'hedge' || kind === 'currency-index') return 'month';
  return 'levels' in CALCULATORS[kind] && 'query' in CALCULATORS[kind] ? 'day' : null;
}
