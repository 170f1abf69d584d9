import { type ReactNode, useMemo, useState } from 'react';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import { parameterGroups } from '../../shared/methodologies/configure.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../shared/methodologies/value/preset.ts';
import { withWhatIfs } from '../../shared/methodologies/what-ifs.ts';
import { backtestGroups } from '../../shared/runs/backtest.ts';
import { MethodologyField } from '../review/methodology-field.tsx';
import type { FormStart } from '../runs/form-start.ts';
import { RunForm } from '../runs/run-form.tsx';

/** It may start from a review, whose rules and universes it then takes. */
export function BacktestForm(start: FormStart<'backtest' | 'review'>): ReactNode {
  const [choice, setChoice] = useState(start.base?.definition.methodology ?? EM_VALUE_FACTOR_SELECT.id);
  const methodology = methodologyFrom(choice);
  const groups = useMemo(() => {
    const [calendar, ...others] = backtestGroups(methodology);
    return [calendar!, ...parameterGroups(withWhatIfs(methodology)), ...others];
  }, [methodology]);
  return (
    <RunForm
      {...start}
      kind="backtest"
      title={`${methodology.name} backtest`}
      groups={groups}
      definition={{ methodology: choice }}
    >
      <MethodologyField value={choice} onChange={setChoice} />
    </RunForm>
  );
}
