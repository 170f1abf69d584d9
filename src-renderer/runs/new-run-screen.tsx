import type { ReactNode } from 'react';
import { useDatasets, useRuns } from '../api/queries.ts';
import { Loaded } from '../parts/loaded.tsx';
import { ReviewForm } from '../review/review-form.tsx';

interface Props {
  readonly kind?: string | undefined;
  /** The form starts from the "run" or the dataset "version" with this id. */
  readonly from?: string | undefined;
  readonly id?: string | undefined;
}

export function NewRunScreen({ from, id }: Props): ReactNode {
  const [datasets, runs] = [useDatasets(), useRuns()];
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>New run</h1>
      </header>
      <Loaded query={datasets}>
        {(datasetList) => (
          <Loaded query={runs}>
            {(runList) => (
              <ReviewForm
                key={`${from ?? ''}/${id ?? ''}`}
                datasets={datasetList}
                base={runList.find((run) => from === 'run' && run.id === Number(id))}
                versionId={from === 'version' ? Number(id) : undefined}
              />
            )}
          </Loaded>
        )}
      </Loaded>
    </div>
  );
}
