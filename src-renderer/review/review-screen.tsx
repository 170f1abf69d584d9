import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { Run } from '../../shared/runs/run.ts';
import { ReviewOrigin } from '../analytics/review-origin.ts';
import { api } from '../api/client.ts';
import { CurrencyWeightsButton } from '../currency/weights-button.tsx';
import { DialogButton, NameDialog } from '../parts/dialogs.tsx';
import { SavedReviewRisk } from '../risk/risk-view.tsx';
import { OnwardLinks } from '../runs/onward-links.tsx';
import type { Place } from '../runs/place.ts';
import { RunHeader } from '../runs/run-header.tsx';
import { ReviewViews } from './review-views.tsx';

export function ReviewScreen({ run, view, item }: Place & { run: Run<'review'> }): ReactNode {
  const [, navigate] = useLocation();
  return (
    <ReviewOrigin value={run}>
      <ReviewViews
        review={run.result}
        place={[view, item].filter(Boolean).join('/')}
        onOpen={(place) => navigate(`/runs/${run.id}/${place}`)}
        risk={<SavedReviewRisk run={run} />}
        header={(tabs, why) => (
          <RunHeader run={run} {...tabs}>
            {why}
          </RunHeader>
        )}
      >
        <OnwardLinks run={run} />
        <CurrencyWeightsButton source={{ runId: run.id }} title={run.name} />
        <DialogButton label="Keep as current weights">
          {(close) => (
            <NameDialog
              title="Keep these weights for the next review"
              verb="Keep"
              initial={`${run.result.methodology.name} weights`}
              action={(name) => api.keepWeights(run.id, name)}
              onClose={close}
            />
          )}
        </DialogButton>
      </ReviewViews>
    </ReviewOrigin>
  );
}
