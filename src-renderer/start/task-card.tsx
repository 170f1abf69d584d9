import { Check, Circle } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Dataset } from '../../shared/api/workspace.ts';
import type { Need, Task } from './tasks.ts';

interface Props {
  readonly task: Task;
  readonly datasets: readonly Dataset[];
  readonly isBusy: boolean;
  readonly onDemo: () => void;
}

export function TaskCard({
  task: { title, description, needs, start, demo },
  datasets,
  isBusy,
  onDemo,
}: Props): ReactNode {
  const namesFor = ({ kind }: Need): string[] =>
    datasets.filter((dataset) => dataset.kind === kind).map(({ name }) => name);
  const isReady = needs.every((need) => need.isOptional === true || namesFor(need).length > 0);
  return (
    <section className="card" aria-label={title}>
      <h2>{title}</h2>
      <p>{description}</p>
      <ul className="needs" aria-label="Data that it needs">
        {needs.map((need) => {
          const names = namesFor(need);
          const isThere = names.length > 0;
          return (
            <li key={need.kind} className={isThere ? 'there' : undefined} title={names.join('\n')}>
              {isThere ? <Check size={14} aria-hidden /> : <Circle size={14} aria-hidden />}
              <span>{need.label}</span>
              <span className="muted small push">
                {isThere ? 'here' : need.isOptional ? 'optional' : 'needed'}
              </span>
            </li>
          );
        })}
      </ul>
      <Link className="button primary" href={isReady ? start.path : '/import'}>
        {isReady ? start.label : 'Import the data'}
      </Link>
      <button type="button" disabled={isBusy} onClick={onDemo}>
        {demo.label}
      </button>
    </section>
  );
}
