import { type ReactNode, useMemo } from 'react';
import { createPortal } from 'react-dom';
import { count } from '../../shared/core/format.ts';
import { coverageOf, describeCoverage, matchLines } from '../../shared/market/matching/report.ts';
import { Dialog, DialogButton } from '../parts/dialogs.tsx';
import { useMatches } from './api.ts';
import { MatchView } from './match-view.tsx';

/** Under an input of a run's form: how much of it will be found, unless that is everything. */
export function MatchStatus({ leftId, rightId }: { leftId: number; rightId: number }): ReactNode {
  const { matches } = useMatches(leftId, rightId);
  const lines = useMemo(() => matches && matchLines(matches), [matches]);
  if (!lines || lines.every(({ basis }) => basis === 'identifier')) return null;
  const coverage = coverageOf(lines);
  return (
    <div className="muted small">
      Matched: {describeCoverage(coverage)}.{' '}
      {coverage.doubtful > 0 && `${count(coverage.doubtful, 'pair is', 'pairs are')} doubtful. `}
      <DialogButton label="Settle the matches" className="link">
        {/* Outside the form, so that Enter in a search field does not start the run. */}
        {(close) =>
          createPortal(
            <Dialog title="Match securities" className="match-dialog" onClose={close}>
              <div className="view">
                <MatchView leftId={leftId} rightId={rightId} />
                <div className="row end">
                  <button type="button" onClick={close}>
                    Done
                  </button>
                </div>
              </div>
            </Dialog>,
            document.body,
          )
        }
      </DialogButton>
    </div>
  );
}
