/** What the blocks of an overview share. They make a factsheet and a workbook's first sheet, so each is small enough to print. */
import { type Column, rowCount, type Table } from '../../core/table.ts';
import type { OverviewBlock, ReportSheet } from '../../schema/report.ts';

/** Some of a table's columns, under the labels that are given for them. An empty label keeps the column's own. */
export const relabelled = (table: Table, labels: Readonly<Record<string, string>>): Column[] =>
  Object.entries(labels).flatMap(([name, label]) =>
    table.filter((each) => each.name === name).map((each) => ({ ...each, label: label || each.label })),
  );

export const hasValues = ({ values }: Column): boolean => values.some((value) => value !== null);

/** The steps' parts of one figure of a table by step. */
export const byStepBlock = (
  id: string,
  title: string,
  { columns }: ReportSheet,
  figure: string,
): OverviewBlock => ({
  id,
  title,
  chart: 'bar',
  columns: relabelled(columns, { title: '', [`${figure}_change`]: title }),
});

/** Leaves out the blocks that have nothing to show. */
export const withContent = (blocks: readonly OverviewBlock[]): OverviewBlock[] =>
  blocks.filter(({ columns }) => columns.length > 1 && rowCount(columns) > 0);

export const aboutBlock = (text: string): OverviewBlock => ({
  id: 'about',
  title: 'About the index',
  notes: [text],
  columns: [],
});
