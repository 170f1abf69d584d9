import { CircleCheck, Info, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeProblem, InputError } from '../../shared/core/errors.ts';
import { decimal } from '../../shared/core/format.ts';

const ICONS = { error: OctagonAlert, warning: TriangleAlert, good: CircleCheck, info: Info } as const;

export type Tone = keyof typeof ICONS;

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon size={16} aria-hidden />
      <div>{children}</div>
    </div>
  );
}

const MOST_SHOWN = 5;

export function ErrorNotice({ error }: { error: Error | null }): ReactNode {
  if (!error) return null;
  const lines = error instanceof InputError ? error.problems.map(describeProblem) : [error.message];
  return (
    <Notice tone="error">
      {lines.slice(0, MOST_SHOWN).map((line, i) => (
        <p key={i}>{line}</p>
      ))}
      {lines.length > MOST_SHOWN && <p>And {decimal(lines.length - MOST_SHOWN, 0)} more.</p>}
    </Notice>
  );
}
