import './runs.css';
import { ArrowDown, ArrowUp, CornerDownRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { headlineOf } from '../../shared/runs/calculate.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { api } from '../api/client.ts';
import { ActionDialog, DialogButton, NameDialog } from '../parts/dialogs.tsx';
import { localTime } from '../parts/local-time.ts';
import { NewerData } from './newer-data.tsx';
import { type ListedRun, RUN_COLUMNS, type RunSort } from './run-order.ts';
import { ShareButton } from './share-button.tsx';
import { VerifyButton } from './verify-button.tsx';

interface Selection {
  readonly ids: ReadonlySet<number>;
  readonly onChange: (ids: ReadonlySet<number>) => void;
}

function Tick({
  label,
  ids,
  selection,
}: {
  label: string;
  ids: readonly number[];
  selection: Selection;
}): ReactNode {
  const others = [...selection.ids].filter((id) => !ids.includes(id));
  return (
    <td className="tick">
      <input
        type="checkbox"
        aria-label={label}
        checked={ids.every((id) => selection.ids.has(id))}
        onChange={({ target }) => selection.onChange(new Set(target.checked ? [...others, ...ids] : others))}
      />
    </td>
  );
}

function Row({ run, isScenario, selection }: ListedRun & { selection: Selection | undefined }): ReactNode {
  const { text, alarm, isFailure } = headlineOf(run);
  return (
    <tr>
      {selection && <Tick label={`Select ${run.name}`} ids={[run.id]} selection={selection} />}
      <td className={isScenario ? 'scenario-name' : undefined}>
        {isScenario && <CornerDownRight size={13} aria-label="Scenario" />}
        <Link href={`/runs/${run.id}`}>{run.name}</Link>
      </td>
      <td className="nowrap">{CALCULATORS[run.kind].label}</td>
      <td>
        {text} {alarm && <span className={isFailure ? 'badge alarming' : 'badge'}>{alarm}</span>}{' '}
        <NewerData run={run} />
      </td>
      <td className="nowrap">{localTime(run.createdAt)}</td>
      <td className="actions">
        <VerifyButton run={run} className="quiet" />
        <ShareButton run={run} className="quiet" />
        <DialogButton label="Rename" className="quiet" description={`Rename ${run.name}`}>
          {(close) => (
            <NameDialog
              title="Rename run"
              verb="Rename"
              initial={run.name}
              action={(name) => api.renameRun(run.id, name)}
              onClose={close}
            />
          )}
        </DialogButton>
        <DialogButton label="Delete" className="quiet" description={`Delete ${run.name}`}>
          {(close) => (
            <ActionDialog
              title="Delete run"
              verb="Delete"
              isDangerous
              action={() => api.deleteRun(run.id)}
              onClose={close}
            >
              <p>Delete “{run.name}”? Its datasets stay. This cannot be undone.</p>
            </ActionDialog>
          )}
        </DialogButton>
      </td>
    </tr>
  );
}

interface Sorting {
  readonly sort: RunSort;
  readonly onChange: (sort: RunSort) => void;
}

function Heading({ by, sorting }: { by: RunSort['by']; sorting: Sorting | undefined }): ReactNode {
  const { label } = RUN_COLUMNS[by];
  if (!sorting) return <th>{label}</th>;
  const { sort, onChange } = sorting;
  const [Arrow, direction] = sort.isDescending
    ? ([ArrowDown, 'descending'] as const)
    : ([ArrowUp, 'ascending'] as const);
  return (
    <th aria-sort={sort.by === by ? direction : undefined}>
      <button
        type="button"
        className="quiet"
        onClick={() => onChange({ by, isDescending: sort.by === by && !sort.isDescending })}
      >
        {label} {sort.by === by && <Arrow size={13} aria-hidden />}
      </button>
    </th>
  );
}

interface Props {
  readonly rows: readonly ListedRun[];
  readonly selection?: Selection;
  readonly sorting?: Sorting;
}

export function RunTable({ rows, selection, sorting }: Props): ReactNode {
  return (
    <table className="list runs">
      <thead>
        <tr>
          {selection && <Tick label="Select all" ids={rows.map(({ run }) => run.id)} selection={selection} />}
          {(Object.keys(RUN_COLUMNS) as RunSort['by'][]).map((by) => (
            <Heading key={by} by={by} sorting={sorting} />
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Row key={row.run.id} {...row} selection={selection} />
        ))}
      </tbody>
    </table>
  );
}
