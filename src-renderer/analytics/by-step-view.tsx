import type { ReactNode } from 'react';
import { findColumn, getColumn, numbersOf, textsOf } from '../../shared/core/table.ts';
import type { ReportSheet } from '../../shared/schema/report.ts';
import { Waterfall } from '../why/waterfall.tsx';
import { FigureTable } from './figure-table.tsx';

const FIGURES = {
  active_return: 'Active return',
  active_share: 'Active share',
  turnover: 'One-way turnover',
};

/** A waterfall for each figure that a table by step holds, and the table. */
export function ByStepView({ sheet }: { sheet: ReportSheet }): ReactNode {
  const figures = Object.entries(FIGURES).filter(([name]) => findColumn(sheet.columns, name));
  return (
    <>
      <div className="side-by-side">
        {figures.map(([name, label]) => {
          const changes = numbersOf(getColumn(sheet.columns, `${name}_change`));
          const moves = textsOf(getColumn(sheet.columns, 'title')).map((title, row) => ({
            label: title,
            change: changes[row]!,
            workings: sheet.workings?.[`${name}_change`]?.[row],
          }));
          return (
            <section key={name} className="panel step-waterfall">
              <div className="toolbar">
                <h3>{label} by step</h3>
              </div>
              <div className="scrolls">
                <Waterfall label={`${label} by step`} moves={moves} end={label} digits={2} />
              </div>
            </section>
          );
        })}
      </div>
      <FigureTable sheet={sheet} hidden={['step']} fits />
    </>
  );
}
