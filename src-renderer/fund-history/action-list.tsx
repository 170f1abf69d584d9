import type { ReactNode } from 'react';
import type { ListedAction } from '../../shared/market/fund-history/fund-history.ts';

const KINDS = { split: 'Split', spin_off: 'Suspected spin-off' };

interface Props {
  readonly actions: readonly ListedAction[];
  readonly onChange: (actions: readonly ListedAction[]) => void;
}

/** The splits and suspected spin-offs, each with its evidence and a box that says whether it is applied. */
export function ActionList({ actions, onChange }: Props): ReactNode {
  const toggle = (action: ListedAction): void =>
    onChange(actions.map((each) => (each === action ? { ...each, isApplied: !each.isApplied } : each)));
  return (
    <section className="panel" aria-label="Splits and spin-offs">
      <div className="toolbar">
        <h2>Splits and suspected spin-offs</h2>
        <button
          type="button"
          className="push"
          disabled={actions.every(({ isApplied }) => isApplied)}
          onClick={() => onChange(actions.map((each) => ({ ...each, isApplied: true })))}
        >
          Confirm all
        </button>
      </div>
      <div className="scrolls">
        {actions.length === 0 ? (
          <p className="padded muted">The fund&apos;s quantities show none.</p>
        ) : (
          <table className="list">
            <thead>
              <tr>
                {['Apply', 'Date', 'Security', 'Event', 'Evidence'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {actions.map((action, i) => (
                <tr key={i}>
                  <td>
                    <input
                      type="checkbox"
                      aria-label={`${KINDS[action.kind]} of ${action.id} on ${action.date}`}
                      checked={action.isApplied}
                      onChange={() => toggle(action)}
                    />
                  </td>
                  <td className="nowrap">{action.date}</td>
                  <td title={action.name}>{action.id}</td>
                  <td className="nowrap">
                    {KINDS[action.kind]}, {action.terms}
                  </td>
                  <td className="muted small">{action.evidence}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </section>
  );
}
