import './timeline.css';
import type { ReactNode } from 'react';
import type { BacktestReview } from '../../shared/backtest/result.ts';
import { reviewLabel } from '../../shared/backtest/tables.ts';
import { percent } from '../../shared/core/format.ts';

const MONTH = new Intl.DateTimeFormat('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });

/** The reviews in order, each as high as its turnover. */
export function Timeline({
  reviews,
  onOpen,
}: {
  reviews: readonly BacktestReview[];
  onOpen: (date: string) => void;
}): ReactNode {
  const highest = Math.max(1e-9, ...reviews.map(({ turnover }) => turnover ?? 0));
  return (
    <section className="panel padded timeline" aria-label="Timeline">
      <h3>
        Turnover by review <span className="muted">Click one to step through it</span>
        {reviews.some(({ kind }) => kind === 'quarterly' || kind === 'phase') && (
          <span className="muted key">Quarterly review or phase</span>
        )}
      </h3>
      <ol>
        {reviews.map((review) => {
          const { effective, turnover, kind } = review;
          const text = turnover === null ? 'Start' : percent(turnover);
          return (
            <li key={effective}>
              <button
                type="button"
                className={`quiet ${kind}`}
                title={reviewLabel(review)}
                aria-label={`${reviewLabel(review)} of ${effective}: ${text}`}
                onClick={() => onOpen(effective)}
              >
                <span>{text}</span>
                <span className="bar" style={{ height: `${2 + (40 * (turnover ?? 0)) / highest}px` }} />
                <span className="muted month">{MONTH.format(new Date(effective))}</span>
              </button>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
