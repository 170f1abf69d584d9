import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import type { RunRequest } from '../../shared/api/runs.ts';
import { backtestLike } from '../../shared/lab/compare-backtests.ts';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import { api } from '../api/client.ts';
import { refreshLists } from '../api/queries.ts';
import { DialogButton, NameDialog } from '../parts/dialogs.tsx';
import { inputsOf } from '../runs/form-start.ts';
import { definitionOf, type Trunk } from './scenario.ts';

/** A scenario is saved as a run of its own, so the one that it came from never changes. */
export function SaveButtons({
  run,
  base,
  definition,
}: {
  run: Trunk;
  base: Trunk;
  definition: ReviewDefinition;
}): ReactNode {
  const [, navigate] = useLocation();
  const [note, setNote] = useState(run.definition.scenario?.note ?? '');
  const save = async (name: string, rules: ReviewDefinition): Promise<void> => {
    const own = run.kind === 'review' ? rules : backtestLike(run.definition, rules);
    const request: RunRequest = {
      name,
      kind: run.kind,
      inputs: inputsOf(run),
      choices: run.matching?.choices,
      definition: { ...own, scenario: { base: base.id, note } },
    };
    const { id } = await api.createRun(request, crypto.randomUUID());
    await refreshLists();
    navigate(`/lab/${id}`);
  };
  const dialog = (verb: string, initial: string, rules: ReviewDefinition, close: () => void): ReactNode => (
    <NameDialog
      title={`${verb} the scenario`}
      verb={verb}
      initial={initial.slice(0, 200)}
      action={(name) => save(name, rules)}
      onClose={close}
    >
      <label className="field">
        Note
        <textarea rows={3} value={note} onChange={(event) => setNote(event.target.value)} />
      </label>
      {run.kind === 'backtest' && <p className="muted">This runs the whole backtest with these rules.</p>}
    </NameDialog>
  );
  return (
    <>
      {run.definition.scenario && (
        <DialogButton label="Duplicate">
          {(close) => dialog('Duplicate', `${run.name} (copy)`, definitionOf(run), close)}
        </DialogButton>
      )}
      <DialogButton label="Save…" className="primary">
        {(close) => dialog('Save', `${base.name}, what if`, definition, close)}
      </DialogButton>
    </>
  );
}
