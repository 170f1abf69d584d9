import type { ReactNode } from 'react';
import { type DemoChoice, PRESET_DEMO } from '../../shared/api/runs.ts';
import { EXAMPLES } from '../../shared/methodologies/general/presets.ts';
import { CALCULATORS, RUN_KINDS } from '../../shared/runs/kinds.ts';

const CHOICES: readonly { open: DemoChoice; label: string; description: string }[] = [
  {
    open: 'frontier-review',
    label: 'Frontier review',
    description: 'A review of Frontier Markets 100, with its screens, country cap and 25/50 rule.',
  },
  ...RUN_KINDS.filter((kind) => kind !== 'review').map((kind) => ({ ...CALCULATORS[kind], open: kind })),
];

const EXAMPLE_BACKTESTS: typeof CHOICES = EXAMPLES.map(({ id, name }) => ({
  open: `${PRESET_DEMO}${id}`,
  label: name,
  description: 'An example in a familiar style, which follows no book. The manual states its rules.',
}));

const ROWS = { 'More on the demo data:': CHOICES, 'Backtest an example methodology:': EXAMPLE_BACKTESTS };

export function MoreDemos({
  isBusy,
  onChoose,
}: {
  isBusy: boolean;
  onChoose: (open: DemoChoice) => void;
}): ReactNode {
  return Object.entries(ROWS).map(([heading, choices]) => (
    <p key={heading} className="row wraps">
      <span className="muted">{heading}</span>
      {choices.map(({ open, label, description }) => (
        <button key={open} type="button" title={description} disabled={isBusy} onClick={() => onChoose(open)}>
          {label}
        </button>
      ))}
    </p>
  ));
}
