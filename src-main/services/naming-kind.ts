import { columnSpec, type TableKind } from '../../shared/schema/tables/kinds.ts';
import { detectKind } from '../import/detect-kind.ts';
import { withFiles } from './input-files.ts';

/**
 * The kind of table as which to read any file that names securities. A fund's file is read for its weights, and
 * fundamentals ask for nothing but an identifier.
 */
export async function kindNamingSecurities(path: string): Promise<TableKind> {
  const { kind, isFundHoldings } = await withFiles([path], (files) => detectKind(files[0]!));
  if (isFundHoldings) return 'current';
  return kind && kind !== 'universe' && columnSpec(kind, 'security_id') ? kind : 'fundamentals';
}
