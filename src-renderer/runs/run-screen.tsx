import type { ReactNode } from 'react';
import type { Run } from '../../shared/runs/run.ts';
import { StatisticsScreen } from '../analytics/statistics-screen.tsx';
import { useRun } from '../api/queries.ts';
import { BacktestScreen } from '../backtest/backtest-screen.tsx';
import { CurrencyScreen } from '../currency/currency-screen.tsx';
import { DerivedScreen } from '../currency/derived-screen.tsx';
import { LevelsScreen } from '../levels/levels-screen.tsx';
import { TablesScreen } from '../levels/tables-screen.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { ReviewScreen } from '../review/review-screen.tsx';
import type { Place } from './place.ts';

function screenFor(run: Run, place: Place): ReactNode {
  switch (run.kind) {
    case 'review':
      return <ReviewScreen run={run} {...place} />;
    case 'backtest':
      return <BacktestScreen run={run} {...place} />;
    case 'levels':
      return <LevelsScreen run={run} {...place} />;
    case 'statistics':
      return <StatisticsScreen run={run} />;
    case 'atvr':
    case 'intraday':
    case 'corrections':
      return <TablesScreen run={run} />;
    case 'hedge':
    case 'currency-index':
      return <CurrencyScreen run={run} {...place} />;
    case 'convert':
    case 'jst-fixing':
      return <DerivedScreen run={run} />;
  }
}

export function RunScreen({ id, ...place }: Place & { id: number }): ReactNode {
  return <Loaded query={useRun(id)}>{(run) => screenFor(run, place)}</Loaded>;
}
