import type { Provenance } from '../../shared/api/workspace.ts';
import { pack, unpack } from '../blobs.ts';
import { fromSpans, type Spans, toSpans } from './spans.ts';

/** Up to format 3 the file's rows were listed one by one, which took more room than a change does. */
type StoredProvenance = Provenance & { readonly rowSpans?: Spans | undefined };

export function packProvenance(
  { rows, ...rest }: Provenance = { mapping: {}, warnings: [], leftOut: [] },
): Buffer {
  return pack({ ...rest, rowSpans: rows && toSpans(rows) } satisfies StoredProvenance);
}

export function unpackProvenance(blob: Buffer): Provenance {
  const { rowSpans, ...rest } = unpack(blob) as StoredProvenance;
  return rowSpans ? { ...rest, rows: fromSpans(rowSpans) } : rest;
}
