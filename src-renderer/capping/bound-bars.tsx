import type { ReactNode } from 'react';
import { percent } from '../../shared/core/format.ts';
import { clamp } from '../../shared/core/math/compare.ts';
import { deviationRatio, holds } from '../../shared/optimize/capping/bounds.ts';
import type { CappingLog } from '../../shared/optimize/capping/iterate.ts';
import type { CappingFrame } from '../../shared/optimize/capping/replay.ts';

export interface BoundRow {
  readonly group: number;
  readonly label: string;
  /** The security that a click explains. */
  readonly securityId?: string;
}

interface Props {
  readonly title: string;
  readonly rows: readonly BoundRow[];
  readonly log: CappingLog;
  readonly frame: CappingFrame;
  /** The group that this iteration moved. */
  readonly moved: number | undefined;
  readonly onPick: (id: string) => void;
}

/** Every row has its own scale, on which the allowed band ends at the same place. */
const BAND = { start: 22, end: 78 };

export function BoundBars({ title, rows, log, frame, moved, onPick }: Props): ReactNode {
  return (
    <table className="bounds">
      <thead>
        <tr>
          <th>{title}</th>
          <th className="number">Min</th>
          <td />
          <th className="number">Max</th>
          <th className="number">Weight</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ group, label, securityId }) => {
          const [weight, min, max] = [
            frame.groupWeights[group]!,
            frame.bounds.min[group]!,
            frame.bounds.max[group]!,
          ];
          const breaks = (side: 'min' | 'max'): boolean =>
            !holds(deviationRatio(side, weight, frame.bounds[side][group]!), log.decimals);
          const sign = breaks('max') ? '▲ ' : breaks('min') ? '▼ ' : '';
          const start = min > 0 ? BAND.start : 0;
          const place = clamp(
            start + ((BAND.end - start) * (weight - min)) / (max - min || max * 0.1),
            2,
            98,
          );
          const bound = (side: 'min' | 'max', value: number): ReactNode => {
            const original = log.groups[group]![side];
            return (
              <td
                className={value === original ? 'number muted' : 'number relaxed'}
                title={value === original ? undefined : `Relaxed from ${percent(original, 3)}`}
              >
                {value > 0 || original > 0 ? percent(value) : ''}
              </td>
            );
          };
          return (
            <tr key={group} className={`${sign ? 'broken' : ''} ${group === moved ? 'moved' : ''}`}>
              <th scope="row" title={label}>
                {securityId === undefined ? (
                  label
                ) : (
                  <button type="button" className="link" onClick={() => onPick(securityId)}>
                    {label}
                  </button>
                )}
              </th>
              {bound('min', min)}
              <td>
                <div className="track">
                  <span className="band" style={{ left: `${start}%`, width: `${BAND.end - start}%` }} />
                  <span className="dot" style={{ left: `${place}%` }} />
                </div>
              </td>
              {bound('max', max)}
              <td className="number">
                {sign}
                {percent(weight, 3)}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
