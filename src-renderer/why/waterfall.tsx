import type { ReactNode } from 'react';
import { percent } from '../../shared/core/format.ts';
import type { Working } from '../../shared/core/working.ts';
import { WorkedFigure } from '../parts/workings.tsx';

interface Move {
  readonly label: string;
  readonly change: number;
  readonly workings?: readonly Working[] | undefined;
}

interface Props {
  readonly label: string;
  /** The first bar. Without it the moves start from zero. */
  readonly start?: Move;
  readonly moves: readonly Move[];
  /** The label of the last bar, which is the sum. */
  readonly end: string;
  readonly digits: number;
}

interface Bar extends Move {
  readonly from: number;
  readonly kind: 'total' | 'up' | 'down';
}

const endOf = (bar: Bar | undefined): number => (bar ? bar.from + bar.change : 0);

function barsOf({ start, moves, end }: Props): Bar[] {
  const bars: Bar[] = start ? [{ ...start, from: 0, kind: 'total' }] : [];
  for (const move of moves)
    bars.push({ ...move, from: endOf(bars.at(-1)), kind: move.change < 0 ? 'down' : 'up' });
  return [...bars, { label: end, from: 0, change: endOf(bars.at(-1)), kind: 'total' }];
}

/** Fractions that add up, each bar starting where the one before ends. */
export function Waterfall(props: Props): ReactNode {
  const bars = barsOf(props);
  const [low, high] = [Math.min(0, ...bars.map(endOf)), Math.max(0, ...bars.map(endOf))];
  const share = (length: number): string => `${(100 * length) / (high - low || 1)}%`;
  return (
    <table className="waterfall" aria-label={props.label}>
      <tbody>
        {bars.map(({ label, from, change, kind, workings }, i) => {
          const text = (kind === 'up' ? '+' : '') + percent(change, props.digits);
          return (
            <tr key={i} className={kind}>
              <th scope="row">{label}</th>
              <td className="track">
                <span
                  style={{
                    marginLeft: share(from + Math.min(0, change) - low),
                    width: share(Math.abs(change)),
                  }}
                />
              </td>
              <td className="number">
                {workings ? <WorkedFigure workings={workings}>{text}</WorkedFigure> : text}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
