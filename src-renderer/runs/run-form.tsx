import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { listOf } from '../../shared/core/format.ts';
import type { JoinChoices } from '../../shared/market/matching/record.ts';
import type { Role } from '../../shared/runs/calculator.ts';
import { LEAVE_OUT_OPTION } from '../../shared/runs/joining/unpriced.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { type ParameterGroup, parametersOf, resolveGroups } from '../../shared/schema/parameters/group.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import { api } from '../api/client.ts';
import { useRun } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { JoinFields } from '../match/join-fields.tsx';
import { ParameterForm } from '../parts/form/parameter-form.tsx';
import { Select } from '../parts/form/select.tsx';
import { StoredChoices } from '../parts/form/stored-choices.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { choicesFor, type FormStart, inputsWith, type Picks } from './form-start.ts';

interface Props extends FormStart<RunKind> {
  readonly kind: RunKind;
  readonly title: string;
  readonly groups: readonly ParameterGroup[];
  /** All of the run's definition but its parameters. */
  readonly definition: object;
  /** The fields that set that definition. */
  readonly children?: ReactNode;
  /** Where only some of the kind's inputs apply. */
  readonly roles?: readonly Role[];
}

/** The form of any kind of run: its data on the left, its parameters on the right. */
export function RunForm({
  kind,
  title,
  groups,
  definition,
  children,
  roles = CALCULATORS[kind].roles,
  ...start
}: Props): ReactNode {
  const { datasets, base } = start;
  const [, navigate] = useLocation();
  const [picks, setPicks] = useState<Picks>({});
  const chosen = inputsWith(picks, CALCULATORS[kind].roles, start);
  const [typed, setParameters] = useState<ParameterValues>(base?.definition.parameters ?? {});
  // Another methodology has other inputs and parameters, and leaves these waiting.
  const keys = new Set(groups.flatMap(parametersOf).map(({ key }) => key));
  const parameters = Object.fromEntries(Object.entries(typed).filter(([key]) => keys.has(key)));
  const inputs = Object.fromEntries(
    Object.entries(chosen).filter(([name]) => roles.some((role) => role.name === name)),
  );
  const [typedName, setName] = useState(
    base ? `${base.name} ${base.kind === kind ? '(changed)' : kind}` : '',
  );

  const recorded = useRun(base?.id).data?.matching?.choices;
  const [changed, setChoices] = useState<JoinChoices>();
  const choices = changed ?? recorded ?? {};

  const versions = datasets.flatMap((dataset) => dataset.versions.map((version) => ({ dataset, version })));
  const main = versions.find(({ version }) => version.id === inputs[roles[0]?.name ?? '']);
  const suggestedName = (
    main ? `${title}, ${(roles[0]?.isHistory ? null : main.version.asOf) ?? main.dataset.name}` : title
  ).slice(0, 200);
  const lacking = roles.filter((role) => role.required && !inputs[role.name]);
  const resolved = attempt(() => resolveGroups(groups, parameters));
  const problem = resolved instanceof Error ? resolved : null;
  const job = useJob(
    (chosenNow: JoinChoices, id) =>
      api.createRun(
        {
          kind,
          name: typedName.trim() || suggestedName,
          inputs,
          choices: chosenNow,
          definition: { ...definition, parameters },
        },
        id,
      ),
    ({ id }) => navigate(`/runs/${id}`),
  );
  const hasUnpriced =
    job.error instanceof InputError && job.error.problems.some(({ option }) => option === LEAVE_OUT_OPTION);

  return (
    <form
      className="screen-body run-form"
      onSubmit={(event) => {
        event.preventDefault();
        job.start(choices);
      }}
    >
      <div className="panel">
        <div className="padded stack scrolls inputs">
          <p className="muted">{CALCULATORS[kind].description}</p>
          {children}
          {roles.map((role) => (
            <div key={role.name} className="stack tight">
              <Select
                label={role.required ? role.label : `${role.label} (optional)`}
                value={String(inputs[role.name] ?? '')}
                onChange={(value) => setPicks({ ...picks, [role.name]: value ? Number(value) : null })}
                options={[['', role.required ? 'Choose…' : 'None'], ...choicesFor(role, datasets)]}
              />
              <JoinFields role={role} inputs={inputs} choices={choices} onChange={setChoices} />
            </div>
          ))}
        </div>
        <footer className="padded stack tight scrolls">
          <label className="field">
            Name of the run
            <input
              value={typedName}
              placeholder={suggestedName}
              onChange={(event) => setName(event.target.value)}
            />
          </label>
          {lacking.length > 0 && (
            <Notice tone="info">
              This needs: {listOf(lacking.map(({ label }) => label))}.{' '}
              <Link href="/import">Import a file</Link>, or <Link href="/">load the demo data</Link>.
            </Notice>
          )}
          {(problem ?? job.error) && (
            <div className="run-refusal" tabIndex={0}>
              <ErrorNotice error={problem ?? job.error} />
            </div>
          )}
          {hasUnpriced && (
            <button type="button" onClick={() => job.start({ ...choices, leavesOutUnpriced: true })}>
              Leave them out and run
            </button>
          )}
          {job.isRunning ? (
            <JobProgress job={job} />
          ) : (
            <button className="primary" disabled={lacking.length > 0 || problem !== null}>
              Run
            </button>
          )}
        </footer>
      </div>
      <section className="panel" aria-label="Parameters">
        <div className="toolbar">
          <h2>Parameters</h2>
          <button type="button" className="quiet push" onClick={() => setParameters({})}>
            Reset to the book
          </button>
        </div>
        <div className="padded scrolls">
          <StoredChoices versionIds={[inputs.universe, inputs.fundamentals]}>
            <ParameterForm groups={groups} values={parameters} onChange={setParameters} />
          </StoredChoices>
        </div>
      </section>
    </form>
  );
}
