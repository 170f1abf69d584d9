import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { RUN_KINDS, type RunKind } from '../../shared/runs/kinds.ts';
import { useDatasets, useRuns } from '../api/queries.ts';
import { BacktestForm } from '../backtest/backtest-form.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { ReviewForm } from '../review/review-form.tsx';
import type { FormStart } from './form-start.ts';
import { RunForm } from './run-form.tsx';

interface Props {
  readonly kind?: string | undefined;
  /** The form starts from the "run" or the dataset "version" with this id. */
  readonly from?: string | undefined;
  readonly id?: string | undefined;
}

function Form({ kind, ...start }: FormStart<RunKind> & { kind: RunKind }): ReactNode {
  const { label, groups } = CALCULATORS[kind];
  if (kind === 'review')
    return <ReviewForm {...start} base={start.base?.kind === kind ? start.base : undefined} />;
  if (kind === 'backtest')
    return (
      <BacktestForm
        {...start}
        base={start.base?.kind === kind || start.base?.kind === 'review' ? start.base : undefined}
      />
    );
  return <RunForm {...start} kind={kind} title={label} groups={groups} definition={{}} />;
}

export function NewRunScreen({ kind: wanted, from, id }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [datasets, runs] = [useDatasets(), useRuns()];
  const kind = RUN_KINDS.find((each) => each === wanted) ?? 'review';
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>New run</h1>
        <Tabs
          label="Kind of run"
          tabs={RUN_KINDS.map((each) => ({ id: each, label: CALCULATORS[each].label }))}
          current={kind}
          onChange={(each) =>
            navigate(from === 'version' ? `/new/${each}/version/${id ?? ''}` : `/new/${each}`)
          }
        />
      </header>
      <Loaded query={datasets}>
        {(datasetList) => (
          <Loaded query={runs}>
            {(runList) => (
              <Form
                key={[kind, from, id].join()}
                kind={kind}
                datasets={datasetList}
                base={runList.find(
                  (run) =>
                    from === 'run' && run.id === Number(id) && (run.kind === kind || kind === 'backtest'),
                )}
                versionId={from === 'version' ? Number(id) : undefined}
              />
            )}
          </Loaded>
        )}
      </Loaded>
    </div>
  );
}
