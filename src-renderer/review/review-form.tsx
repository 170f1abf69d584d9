import { type ReactNode, useMemo, useState } from 'react';
import { parameterGroups } from '../../shared/review/methodology.ts';
import { EM_VALUE_FACTOR_SELECT, preset, PRESETS } from '../../shared/review/presets.ts';
import { REVIEW_KINDS, type ReviewKind } from '../../shared/review/trace.ts';
import { Select } from '../parts/form/select.tsx';
import type { FormStart } from '../runs/form-start.ts';
import { RunForm } from '../runs/run-form.tsx';

export function ReviewForm(start: FormStart<'review'>): ReactNode {
  const { base } = start;
  const [id, setId] = useState(base?.definition.methodology ?? EM_VALUE_FACTOR_SELECT.id);
  const usualKind = base?.inputs.some(({ role }) => role === 'current') ? 'semi-annual' : 'initial';
  const [kind, setKind] = useState<ReviewKind | ''>(
    base?.definition.kind === usualKind ? '' : (base?.definition.kind ?? ''),
  );
  const methodology = preset(id);
  const groups = useMemo(() => parameterGroups(methodology), [methodology]);
  return (
    <RunForm
      {...start}
      kind="review"
      title={methodology.name}
      groups={groups}
      definition={{ methodology: id, ...(kind && { kind }) }}
    >
      <Select
        label="Methodology"
        value={id}
        onChange={setId}
        options={PRESETS.map((each) => [each.id, each.name])}
      />
      <Select
        label="Kind of review"
        value={kind}
        onChange={setKind}
        options={[
          ['', 'Semi-annual if there are current weights'],
          ...(Object.entries(REVIEW_KINDS) as [ReviewKind, string][]),
        ]}
      />
    </RunForm>
  );
}
