import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Trunk } from './scenario.ts';

export function LabLinks({ run }: { run: Trunk }): ReactNode {
  return (
    <Link className="button primary" href={`/lab/${run.id}`}>
      <FlaskConical size={14} aria-hidden /> What if…
    </Link>
  );
}
