/** Which of the files that were dropped together make up one table, and of what kind. */
import type { DetectedUpload, Upload } from '../../shared/api/imports.ts';
import { groupBy } from '../../shared/core/math/groups.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { isSeries } from '../../shared/schema/tables/series.ts';

/** Many dated holdings files are not one table, but a whole dataset with an import of its own. */
export const FUND_HISTORY = 'fund-history';

export interface DroppedTable {
  readonly kind: TableKind | typeof FUND_HISTORY;
  /** Never empty. */
  readonly uploads: readonly Upload[];
  /** Null until the user changes anything: a saved mapping may then be recognised. */
  readonly mapping: Mapping | null;
}

/** Two holdings files are as likely to be of two funds. */
const LEAST_FILES_OF_HISTORY = 3;

function kindAmong(file: DetectedUpload, all: readonly DetectedUpload[]): DroppedTable['kind'] {
  if (!file.isFundHoldings) return file.kind ?? 'universe';
  if (all.filter(({ isFundHoldings }) => isFundHoldings).length >= LEAST_FILES_OF_HISTORY)
    return FUND_HISTORY;
  // Beside prices, a fund's holdings are there to be made into levels. Beside ratios, they are there to be reviewed.
  const has = (kind: TableKind): boolean => all.some((each) => each.kind === kind);
  return has('prices') && !has('fundamentals') ? 'securities' : 'universe';
}

/** Files of dated rows fill each other's gaps, but each series of levels is an index of its own. */
const joins = (kind: DroppedTable['kind']): boolean =>
  kind === FUND_HISTORY || (isSeries(kind) && kind !== 'levels');

export function tablesIn(files: readonly DetectedUpload[]): DroppedTable[] {
  const placed = files.map((file) => ({ file, kind: kindAmong(file, files) }));
  return [...groupBy(placed, ({ file, kind }) => (joins(kind) ? kind : file.id)).values()].map((members) => ({
    kind: members[0]!.kind,
    uploads: members.map(({ file }) => file),
    mapping: null,
  }));
}

export const labelOf = (kind: DroppedTable['kind']): string =>
  kind === FUND_HISTORY ? 'Fund history' : tableSpec(kind).label;

/** The file's own name, without its folder or extension, or the kind's for several files. */
export const nameOf = ({ kind, uploads }: DroppedTable): string =>
  uploads.length > 1 ? labelOf(kind) : uploads[0]!.name.replace(/^.*\/|\.\w+$/g, '');

export const filesOf = ([first, ...more]: readonly Upload[]): {
  uploadId: string;
  moreUploadIds: string[];
} => ({
  uploadId: first!.id,
  moreUploadIds: more.map(({ id }) => id),
});
