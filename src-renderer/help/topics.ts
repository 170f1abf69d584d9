/** The page of the manual that F1 opens, by screen. */
import type { RunKind } from '../../shared/runs/kinds.ts';

/** By the first part of the address. */
export const SCREEN_TOPICS: Readonly<Record<string, string>> = {
  '': 'tour',
  import: 'files',
  data: 'tables',
  match: 'matching',
  runs: 'workspace',
  lab: 'lab',
  compare: 'lab#comparing-runs',
  securities: 'tour',
  workspace: 'workspace',
};

export const RUN_TOPICS: Readonly<Partial<Record<RunKind, string>>> = {
  review: 'methodologies',
  backtest: 'methodologies',
  levels: 'levels',
  statistics: 'analytics',
  atvr: 'levels',
  intraday: 'levels',
  corrections: 'levels',
  hedge: 'currencies',
  'currency-index': 'currencies',
  convert: 'currencies',
  'jst-fixing': 'currencies',
};

/** The views of a run that have a page of their own, whatever the kind of run. */
export const VIEW_TOPICS: Readonly<Record<string, string>> = {
  analysis: 'analytics',
  performance: 'analytics',
  risk: 'risk',
};

export function topicFor(location: string, runs: readonly { id: number; kind: RunKind }[]): string {
  const [, screen = '', subject, view = ''] = location.split('/');
  const kind =
    screen === 'new'
      ? (subject ?? 'review')
      : screen === 'runs'
        ? runs.find(({ id }) => String(id) === subject)?.kind
        : undefined;
  const ofRun = kind && (VIEW_TOPICS[view] ?? RUN_TOPICS[kind as RunKind]);
  return ofRun ?? SCREEN_TOPICS[screen] ?? 'tour';
}
