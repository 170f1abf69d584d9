import type { ReactNode } from 'react';
import type { DemoChoice } from '../../shared/api/runs.ts';
import { CALCULATORS, RUN_KINDS } from '../../shared/runs/kinds.ts';

const CHOICES: readonly { open: DemoChoice; label: string; description: string }[] = [
  {
    open: 'frontier-review',
    label: 'Frontier review',
    description: 'A review of Frontier Markets 100, with its screens, country cap and 25/50 rule.',
  },
  ...RUN_KINDS.filter((kind) => kind !== 'review').map((kind) => ({ ...CALCULATORS[kind], open: kind })),
];

export function MoreDemos({
  isBusy,
  onChoose,
}: {
  isBusy: boolean;
  onChoose: (open: DemoChoice) => void;
}): ReactNode {
  return (
    <p className="row wraps">
      <span className="muted">More on the demo data:</span>
      {CHOICES.map(({ open, label, description }) => (
        <button key={open} type="button" title={description} disabled={isBusy} onClick={() => onChoose(open)}>
          {label}
        </button>
      ))}
    </p>
  );
}
