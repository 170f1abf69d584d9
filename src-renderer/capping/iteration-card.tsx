import type { ReactNode } from 'react';
import { count, decimal, percent } from '../../shared/core/format.ts';
import type { Working } from '../../shared/core/working.ts';
import type { CappingLog } from '../../shared/optimize/capping/iterate.ts';
import { labelIn } from '../../shared/optimize/capping/tables.ts';
import { Workings } from '../parts/workings.tsx';

function workingsAt(log: CappingLog, position: number): Working[] {
  const made = log.iterations[position - 1];
  const worst = made ?? log.iterations[0] ?? log.last;
  const [weight, bound] = [percent(worst.weight, 4), percent(worst.bound, 4)];
  return [
    { label: made ? 'Worst constraint' : 'Worst constraint at the start', result: labelIn(log, worst) },
    {
      label: 'Its ratio',
      numbers:
        worst.side === 'max' ? `weight ${weight} / maximum ${bound}` : `minimum ${bound} / weight ${weight}`,
      result: decimal(worst.ratio, log.decimals),
    },
    made
      ? {
          label: `Weight moved ${made.moved < 0 ? 'out of' : 'into'} it`,
          numbers: `its members × ${decimal(made.insideFactor, 6)}, all others × ${decimal(made.outsideFactor, 6)}`,
          result: percent(Math.abs(made.moved), Math.abs(made.moved) < 1e-5 ? 6 : 4),
        }
      : { label: 'Weight moved', result: 'none yet' },
  ];
}

interface Props {
  readonly log: CappingLog;
  readonly position: number;
  readonly broken: number;
}

export function IterationCard({ log, position, broken }: Props): ReactNode {
  const relaxed = log.relaxations.filter(({ afterIteration }) => afterIteration <= position);
  const latest = relaxed.at(-1);
  const isEnd = position === log.iterations.length;
  return (
    <section className="iteration" aria-label="This iteration">
      <Workings workings={workingsAt(log, position)} />
      <p>
        {broken > 0 ? (
          <span className="badge alarming">
            {count(broken, 'bound')} {isEnd ? 'left broken' : 'still broken'}
          </span>
        ) : (
          <span className="badge good">All bounds hold</span>
        )}{' '}
        {latest && <span className="badge warns">{count(relaxed.length, 'relaxation')} so far</span>}
      </p>
      {latest && (
        <p className="muted">
          {latest.trigger
            ? `After iteration ${decimal(latest.afterIteration, 0)}, as the ${labelIn(log, latest.trigger)} kept coming back`
            : 'Before the first iteration'}
          : {latest.label}.
        </p>
      )}
    </section>
  );
}
