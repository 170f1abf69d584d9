import { Check, Copy, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

/** A refusal must show, or the user would paste whatever the clipboard held before. */
const STATES = {
  ready: { Icon: Copy, label: 'Copy for Excel' },
  copied: { Icon: Check, label: 'Copied' },
  refused: { Icon: TriangleAlert, label: 'Not copied' },
} as const;

export type CopyState = keyof typeof STATES;

export function CopyButton({ state, onClick }: { state: CopyState; onClick: () => void }): ReactNode {
  const { Icon, label } = STATES[state];
  return (
    <button
      type="button"
      className={state === 'refused' ? 'warns' : 'quiet'}
      aria-label={label}
      title="Copy the rows on show, at full precision. Ctrl+C copies the selected rows."
      onClick={onClick}
    >
      <Icon size={15} aria-hidden />
      {state === 'refused' && label}
    </button>
  );
}
