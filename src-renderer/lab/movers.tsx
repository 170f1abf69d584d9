import type { ReactNode } from 'react';
import { percent } from '../../shared/core/format.ts';
import { type Glance, signed } from '../../shared/lab/glance.ts';

const AGAINST_BASE = { title: 'Largest changes', headings: ['Base', 'Scenario', 'Change'] };
const AGAINST_PARENT = { title: 'Largest active weights', headings: ['Parent', 'Index', 'Active'] };

export function Movers({ glance, onPick }: { glance: Glance; onPick: (id: string) => void }): ReactNode {
  const { title, headings } = glance.moved > 0 ? AGAINST_BASE : AGAINST_PARENT;
  return (
    <section className="panel" aria-label={title}>
      <div className="toolbar">
        <h3>{title}</h3>
        {glance.moved === 0 && <span className="muted small">No weight has moved yet</span>}
      </div>
      <div className="scrolls">
        <table className="list dense movers">
          <thead>
            <tr>
              <th>Security</th>
              {headings.map((heading) => (
                <th key={heading} className="number">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {glance.movers.map(({ id, name, before, weight }, place) => (
              <tr key={place}>
                <td className="ellipsis" title={name ?? undefined}>
                  <button type="button" className="link" onClick={() => onPick(id)}>
                    {id}
                  </button>{' '}
                  {name}
                </td>
                <td className="number">{before > 0 ? percent(before, 3) : 'Out'}</td>
                <td className="number">{weight > 0 ? percent(weight, 3) : 'Out'}</td>
                <td className="number">{weight === before ? '' : signed(weight - before, 'weight')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
