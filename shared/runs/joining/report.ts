/** What a run says of how its tables were joined. */
import { column, rowCount, type Table } from '../../core/table.ts';
import type { JoinRecord, MatchRecord } from '../../market/matching/record.ts';
import { describeCoverage, LOW_COVERAGE, shareFound } from '../../market/matching/report.ts';
import type { Report, ReportSheet } from '../../schema/report.ts';

/** Those that found the least come first. */
export const weakestJoins = (joins: readonly JoinRecord[]): JoinRecord[] =>
  joins.toSorted((a, b) => shareFound(a.coverage) - shareFound(b.coverage));

/** A table without sizes, such as the dividends, may well name securities that the index never holds. */
export const isLowCoverage = ({ coverage: { weight } }: JoinRecord): boolean =>
  weight !== null && weight < LOW_COVERAGE;

export const describeLowCoverage = (joins: readonly JoinRecord[]): string[] =>
  joins
    .filter(isLowCoverage)
    .map(
      ({ label, coverage }) =>
        `${label}: only ${describeCoverage(coverage)}, were matched. The result rests on those.`,
    );

function pairsTable(joins: readonly JoinRecord[]): Table {
  const labels = joins.flatMap(({ label, pairs }) => new Array<string>(rowCount(pairs)).fill(label));
  return [
    column('input', 'Input', 'text', labels),
    ...joins[0]!.pairs.map((each, i) => ({
      ...each,
      values: joins.flatMap(({ pairs }) => pairs[i]!.values),
    })),
  ];
}

function withWarnings(sheet: ReportSheet, warnings: readonly string[]): ReportSheet {
  if (sheet.id !== 'warnings' || warnings.length === 0) return sheet;
  const columns = sheet.columns.map((each) => {
    const added = warnings.map((warning) => (each.name === 'warning' ? warning : null));
    return { ...each, values: [...added, ...each.values] };
  });
  return { ...sheet, columns, notes: [] };
}

/** The report with the stage's warnings before the calculation's, and a last sheet of the pairs. */
export function withMatching(report: Report, { matching }: { matching?: MatchRecord | undefined }): Report {
  if (!matching) return report;
  const [first, ...rest] = report.sheets;
  const joins = matching.joins.filter(({ pairs }) => rowCount(pairs) > 0);
  const notes = ['A security that is not listed was found under an equal identifier.'];
  const pairs =
    joins.length > 0 ? [{ id: 'matches', title: 'Matches', notes, columns: pairsTable(joins) }] : [];
  return {
    ...report,
    sheets: [first, ...rest.map((sheet) => withWarnings(sheet, matching.warnings)), ...pairs],
  };
}
