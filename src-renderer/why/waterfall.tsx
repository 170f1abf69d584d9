import type { ReactNode } from 'react';
import { percent } from '../../shared/core/format.ts';
import type { Explanation } from '../../shared/methodologies/explain.ts';

interface Bar {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  readonly kind: 'total' | 'up' | 'down';
}

function barsOf({ parentWeight, moves, weight }: Explanation): Bar[] {
  const bars: Bar[] = [{ label: 'Parent weight', from: 0, to: parentWeight, kind: 'total' }];
  for (const { label, change } of moves) {
    const from = bars.at(-1)!.to;
    bars.push({ label, from, to: from + change, kind: change < 0 ? 'down' : 'up' });
  }
  return [...bars, { label: 'Final weight', from: 0, to: weight, kind: 'total' }];
}

export function Waterfall({ explanation }: { explanation: Explanation }): ReactNode {
  const bars = barsOf(explanation);
  const [low, high] = [Math.min(0, ...bars.map(({ to }) => to)), Math.max(...bars.map(({ to }) => to))];
  const share = (weight: number): string => `${(100 * weight) / (high - low)}%`;
  return (
    <table className="waterfall" aria-label="From parent weight to final weight">
      <tbody>
        {bars.map(({ label, from, to, kind }, i) => (
          <tr key={i} className={kind}>
            <th scope="row">{label}</th>
            <td className="track">
              <span
                style={{ marginLeft: share(Math.min(from, to) - low), width: share(Math.abs(to - from)) }}
              />
            </td>
            <td className="number">
              {kind === 'up' && '+'}
              {percent(to - from, 4)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
