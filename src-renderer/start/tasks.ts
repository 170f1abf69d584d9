/** What an analyst comes to do, and the data that each task needs. */
import type { DemoChoice } from '../../shared/api/runs.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';

export interface Need {
  readonly kind: TableKind;
  readonly label: string;
  readonly isOptional?: boolean;
}

export interface Task {
  readonly title: string;
  readonly description: string;
  readonly needs: readonly Need[];
  /** Where the task begins once its data is there. */
  readonly start: { readonly label: string; readonly path: string };
  readonly demo: {
    readonly label: string;
    readonly open: DemoChoice;
    readonly path?: (runId: number) => string;
  };
}

export const TASKS: readonly Task[] = [
  {
    title: 'Review an index',
    description: "Step through an index's rules, and see why each security has its weight.",
    needs: [
      { kind: 'universe', label: 'A universe, or holdings' },
      { kind: 'fundamentals', label: 'Fundamentals', isOptional: true },
      { kind: 'current', label: 'Current weights', isOptional: true },
    ],
    start: { label: 'Start a review', path: '/new/review' },
    demo: { label: 'Open the demo review', open: 'review' },
  },
  {
    title: 'Replicate a fund',
    description:
      "Turn a folder of a fund's dated holdings files into levels, and reconcile them with the published index.",
    needs: [
      { kind: 'securities', label: 'Securities, from the holdings' },
      { kind: 'prices', label: 'Prices, from the same files' },
      { kind: 'levels', label: 'Published levels', isOptional: true },
    ],
    start: { label: 'Calculate levels', path: '/new/levels' },
    demo: { label: 'Open the demo fund', open: 'fund-history' },
  },
  {
    title: 'Hedge currencies',
    description: 'Roll one-month forwards, and lay open any day from its quotes to the level.',
    needs: [
      { kind: 'weights', label: 'Currency weights' },
      { kind: 'fx', label: 'Spot and forward quotes' },
      { kind: 'rates', label: 'Deposit rates' },
    ],
    start: { label: 'Start a hedge', path: '/new/hedge' },
    demo: { label: 'Open the demo hedge', open: 'hedge' },
  },
  {
    title: 'Design my own',
    description: 'Drag a cap or a tilt, and watch the weights, the risk and the history follow.',
    needs: [
      { kind: 'universe', label: 'A universe' },
      { kind: 'prices', label: 'Prices, for risk and history', isOptional: true },
      { kind: 'dividends', label: 'Dividends', isOptional: true },
    ],
    start: { label: 'Open the lab', path: '/lab' },
    demo: { label: 'Open the demo in the lab', open: 'review', path: (runId) => `/lab/${runId}` },
  },
];
