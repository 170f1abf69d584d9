import { type ReactNode, useMemo, useState } from 'react';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import { canBePhased, needs, parameterGroups, upkeepOf } from '../../shared/methodologies/configure.ts';
import { PRESETS } from '../../shared/methodologies/presets.ts';
import { withWhatIfs } from '../../shared/methodologies/what-ifs.ts';
import { REVIEW_KINDS, type ReviewKind } from '../../shared/review/trace.ts';
import { reviewRoles } from '../../shared/runs/review.ts';
import { Select } from '../parts/form/select.tsx';
import type { FormStart } from '../runs/form-start.ts';
import { RunForm } from '../runs/run-form.tsx';
import { MethodologyField } from './methodology-field.tsx';

export function ReviewForm(start: FormStart<'review'>): ReactNode {
  const given = start.base?.definition;
  const [choice, setChoice] = useState(given?.methodology ?? PRESETS[0]!.id);
  const usualKind = start.base?.inputs.some(({ role }) => role === 'current') ? 'semi-annual' : 'initial';
  const [kind, setKind] = useState<ReviewKind | ''>(given?.kind === usualKind ? '' : (given?.kind ?? ''));
  // A date that only came from the universe must follow it to another.
  const usualDate = start.base?.inputs.find(({ role }) => role === 'universe')?.asOf;
  const [date, setDate] = useState(given?.date === usualDate ? '' : (given?.date ?? ''));
  const [phase, setPhase] = useState(String(given?.phase ?? ''));

  const methodology = methodologyFrom(choice);
  const groups = useMemo(() => parameterGroups(withWhatIfs(methodology)), [methodology]);
  const hasPhases = canBePhased(methodology);
  const hasDate = hasPhases || needs(methodology, 'date') || needs(methodology, 'returns');
  const kinds = (Object.entries(REVIEW_KINDS) as [ReviewKind, string][]).filter(
    ([each]) => each !== 'phase' && (each !== 'quarterly' || upkeepOf(methodology).quarterly),
  );
  const chosenKind = kinds.find(([each]) => each === kind)?.[0];
  return (
    <RunForm
      {...start}
      kind="review"
      title={methodology.name}
      groups={groups}
      roles={reviewRoles(methodology)}
      definition={{
        methodology: choice,
        kind: chosenKind,
        overtyped: given?.overtyped,
        ...(hasDate && date && { date }),
        ...(hasPhases && phase && { phase: Number(phase) }),
      }}
    >
      <MethodologyField value={choice} onChange={setChoice} />
      <Select
        label="Kind of review"
        value={chosenKind ?? ''}
        onChange={setKind}
        options={[['', 'Semi-annual if there are current weights'], ...kinds]}
      />
      {hasDate && (
        <div className="two-columns">
          <label className="field">
            Date of the review
            <input
              placeholder="The universe's date"
              value={date}
              onChange={(event) => setDate(event.target.value.trim())}
            />
          </label>
          {hasPhases && (
            <label className="field">
              Phase of a transition
              <input
                inputMode="numeric"
                placeholder="The first, if any"
                value={phase}
                onChange={(event) => setPhase(event.target.value.replace(/\D/g, ''))}
              />
            </label>
          )}
        </div>
      )}
    </RunForm>
  );
}
