import { ChevronDown, FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import type { Run } from '../../shared/runs/run.ts';
import { Menu, type MenuItem } from '../parts/menu.tsx';

/** Where a review or a backtest leads: the lab, a backtest, and comparisons. */
export function OnwardLinks({ run: { id, kind } }: { run: Run<'review' | 'backtest'> }): ReactNode {
  const [, navigate] = useLocation();
  const item = (label: string, hint: string, path: string): MenuItem => ({
    label,
    hint,
    onChoose: () => navigate(path),
  });
  const isReview = kind === 'review';
  return (
    <>
      <Link className="button primary" href={`/lab/${id}`}>
        <FlaskConical size={14} aria-hidden /> What if…
      </Link>
      <Menu
        label="Go on to"
        icon={
          <>
            Go on to <ChevronDown size={14} aria-hidden />
          </>
        }
        items={[
          ...(isReview
            ? [item('Backtest these rules', 'Carry them through time', `/new/backtest/run/${id}`)]
            : []),
          item('Compare', `Beside up to three other ${kind}s`, `/compare/${kind}s/${id}`),
          item(
            'Against published',
            `Reconcile with a file of ${isReview ? 'weights' : 'levels'}`,
            `/compare/published/${id}`,
          ),
        ]}
      />
    </>
  );
}
