import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { methodologyFrom, settleMethodology } from '../../shared/methodologies/choice.ts';
import { stepGroup, upkeepOf } from '../../shared/methodologies/configure.ts';
import { methodologyText } from '../../shared/methodologies/methodology-file.ts';
import { STEP_TYPES } from '../../shared/methodologies/step-types.ts';
import type { Methodology, MethodologyStep } from '../../shared/review/trace.ts';
import { useJob } from '../api/use-job.ts';
import { GroupFields } from '../parts/form/parameter-form.tsx';
import { Select } from '../parts/form/select.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { saveFile } from '../parts/save-file.ts';
import { MethodologyField } from '../review/methodology-field.tsx';
import { asOwn, type Editing, withMethodology } from './scenario.ts';

/** The general steps come first, and the books' after them. */
const ADDABLE = STEP_TYPES.filter(({ type }) => !['parent', 'exclusions', 'own_bounds'].includes(type))
  .map((step) => ({ type: step.type, ...step.describe(step.parameters.parse({})) }))
  .sort((a, b) => Number(a.section !== '') - Number(b.section !== ''))
  .map(({ type, title, section }) => [type, section ? `${title} (book, ${section})` : title] as const);

function freeId(type: string, steps: readonly MethodologyStep[]): string {
  for (let n = 1; ; n++) {
    const id = n === 1 ? type : `${type}_${n}`;
    if (steps.every((step) => step.id !== id)) return id;
  }
}

export function StepsEditor({ definition, change }: Editing): ReactNode {
  const methodology = methodologyFrom(definition.methodology);
  const { steps } = methodology;
  const upkeep = upkeepOf(methodology);
  const [openId, setOpenId] = useState('');
  const [type, setType] = useState(ADDABLE[0]![0]);
  const edit = (part: Partial<Methodology>, gesture?: string): void =>
    change(withMethodology(definition, { ...asOwn(definition.methodology), ...part }), gesture);
  const swap = (at: number): void => edit({ steps: steps.toSpliced(at, 2, steps[at + 1]!, steps[at]!) });
  const saving = useJob(
    () => Promise.resolve(methodologyText(settleMethodology(definition.methodology, definition.parameters))),
    (text) => saveFile(text, methodology.name, 'json'),
  );

  return (
    <>
      <MethodologyField
        value={definition.methodology}
        onChange={(choice) =>
          change({
            ...definition,
            methodology: choice,
            parameters: {},
            kind: definition.kind === 'initial' ? 'initial' : undefined,
            phase: undefined,
          })
        }
      />
      <ol className="step-list" aria-label="Steps">
        {steps.map((step, at) => {
          const group = stepGroup(step);
          return (
            <li key={step.id}>
              <div className="row">
                <button
                  type="button"
                  className="quiet grows"
                  aria-expanded={step.id === openId}
                  onClick={() => setOpenId(step.id === openId ? '' : step.id)}
                >
                  {at + 1}. {group.title}
                </button>
                <button
                  type="button"
                  className="quiet"
                  aria-label={`Move ${group.title} up`}
                  disabled={at < 2}
                  onClick={() => swap(at - 1)}
                >
                  <ArrowUp size={14} aria-hidden />
                </button>
                <button
                  type="button"
                  className="quiet"
                  aria-label={`Move ${group.title} down`}
                  disabled={at === 0 || at === steps.length - 1}
                  onClick={() => swap(at)}
                >
                  <ArrowDown size={14} aria-hidden />
                </button>
                <button
                  type="button"
                  className="quiet"
                  aria-label={`Remove ${group.title}`}
                  disabled={at === 0}
                  onClick={() => edit({ steps: steps.toSpliced(at, 1) })}
                >
                  <X size={14} aria-hidden />
                </button>
              </div>
              {step.id === openId && (
                <GroupFields
                  group={group}
                  values={definition.parameters}
                  onChange={(parameters, key) => change({ ...definition, parameters }, key)}
                />
              )}
            </li>
          );
        })}
      </ol>
      <div className="row bottom first-grows">
        <Select label="A step to add" value={type} options={ADDABLE} onChange={setType} />
        <button
          type="button"
          onClick={() => {
            const id = freeId(type, steps);
            edit({ steps: [...steps, { id, type }] });
            setOpenId(id);
          }}
        >
          Add
        </button>
      </div>
      <div className="two-columns">
        <Select
          label="In a backtest, new shares"
          value={upkeep.shares}
          onChange={(shares) => edit({ upkeep: { ...upkeep, shares } })}
          options={[
            ['offset', 'Are offset'],
            ['follow', 'Pass through'],
          ]}
        />
        <Select
          label="Spin-offs join"
          value={upkeep.spin_offs}
          onChange={(spin_offs) => edit({ upkeep: { ...upkeep, spin_offs } })}
          options={[
            ['all', 'Always'],
            ['parent', 'With the parent'],
          ]}
        />
      </div>
      <label className="check">
        <input
          type="checkbox"
          checked={upkeep.quarterly}
          onChange={({ target }) => edit({ upkeep: { ...upkeep, quarterly: target.checked } })}
        />{' '}
        Quarterly reviews too
      </label>
      <div className="row bottom first-grows">
        <label className="field">
          Name of the methodology
          <input
            maxLength={200}
            value={methodology.name}
            onChange={({ target }) => edit({ name: target.value }, 'name')}
          />
        </label>
        <button type="button" onClick={() => saving.start()}>
          Save as a file
        </button>
      </div>
      <ErrorNotice error={saving.error} />
    </>
  );
}
