import type { ReactNode } from 'react';
import type { RunRequest } from '../../shared/api/runs.ts';
import type { JoinChoices } from '../../shared/market/matching/record.ts';
import type { Role } from '../../shared/runs/calculator.ts';
import { Select } from '../parts/form/select.tsx';
import { MatchStatus } from './match-status.tsx';

interface Props {
  readonly role: Role;
  readonly inputs: RunRequest['inputs'];
  readonly choices: JoinChoices;
  readonly onChange: (choices: JoinChoices) => void;
}

/** By an input's role: the roles whose securities are looked for, and looked in. */
const JOINS: Readonly<Record<string, readonly [left: string, right: string]>> = {
  fundamentals: ['universe', 'fundamentals'],
  current: ['current', 'universe'],
  prices: ['securities', 'prices'],
};

const ADJUSTMENTS = [
  ['', 'As they stand'],
  ['splits', 'Adjusted for splits: restore them'],
  ['splits-and-dividends', 'Adjusted for splits and dividends: restore them'],
] as const;

/** What a run's form shows under one chosen input, about how it fits the others. */
export function JoinFields({ role, inputs, choices, onChange }: Props): ReactNode {
  if (!inputs[role.name]) return null;
  const [leftId, rightId] = JOINS[role.name]?.map((name) => inputs[name]) ?? [];
  const check = (key: 'leavesOutUnpriced' | 'usesSuggestedIssuers', label: string): ReactNode => (
    <label className="check small">
      <input
        type="checkbox"
        checked={choices[key] ?? false}
        onChange={({ target }) => onChange({ ...choices, [key]: target.checked })}
      />
      {label}
    </label>
  );
  return (
    <>
      {leftId && rightId && <MatchStatus leftId={leftId} rightId={rightId} />}
      {role.name === 'universe' && check('usesSuggestedIssuers', 'Use suggested issuers, if it names none')}
      {role.name === 'prices' && check('leavesOutUnpriced', 'Leave out securities with no price')}
      {role.name === 'prices' && (inputs.dividends ?? inputs.events) && (
        <Select
          label="The closes are"
          value={choices.adjustedFor ?? ''}
          options={ADJUSTMENTS}
          onChange={(value) => onChange({ ...choices, adjustedFor: value || undefined })}
        />
      )}
    </>
  );
}
