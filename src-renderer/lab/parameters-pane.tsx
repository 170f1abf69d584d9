import { Pin } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { z } from 'zod';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import {
  applies,
  type Parameter,
  type ParameterGroup,
  parametersOf,
  valuesByKey,
} from '../../shared/schema/parameters/group.ts';
import { Fold } from '../parts/form/fold.tsx';
import { type FormState, ParameterField } from '../parts/form/parameter-field.tsx';
import { GroupFields } from '../parts/form/parameter-form.tsx';
import type { Editing } from './scenario.ts';
import { useRemembered } from './use-remembered.ts';

/** By key, for the parameters that the analyst has pinned or unpinned. Of the others, the main ones are pinned. */
const pinsSchema = z.record(z.string(), z.boolean());

interface Props extends Editing {
  readonly groups: readonly ParameterGroup[];
  readonly baseline: ReviewDefinition;
  readonly wanted: string | undefined;
}

/** The pinned parameters of all steps, and under them each step, folded. */
export function ParametersPane({ groups, baseline, wanted, definition, change }: Props): ReactNode {
  const [pins, setPins] = useRemembered('lab-pins', pinsSchema, {});
  const pinnedSection = useRef<HTMLElement>(null);
  const isPinned = ({ key, spec }: Parameter): boolean => pins[key] ?? spec.prominence === 'main';
  const pinFor = (parameter: Parameter): ReactNode => (
    <button
      type="button"
      className="quiet pin"
      aria-label={`Pin ${parameter.spec.label}`}
      aria-pressed={isPinned(parameter)}
      onClick={({ currentTarget }) => {
        // The button is about to go, and the keyboard would lose its place.
        if (pinnedSection.current?.contains(currentTarget)) pinnedSection.current.focus();
        setPins({ ...pins, [parameter.key]: !isPinned(parameter) });
      }}
    >
      <Pin size={13} aria-hidden />
    </button>
  );
  const { methodology } = definition;
  const followsBook = typeof methodology === 'string' && methodologyFrom(methodology).book !== '';
  const form: FormState = {
    values: definition.parameters,
    onChange: (parameters, key) => change({ ...definition, parameters }, key),
    whatIf: { baseline: baseline.parameters, followsBook, wanted, pinFor },
  };

  const settings = { ...valuesByKey(groups), ...definition.parameters };
  const pinned = groups
    .map((group) => ({
      group,
      parameters: parametersOf(group).filter((each) => isPinned(each) && applies(each, settings)),
    }))
    .filter(({ parameters }) => parameters.length > 0);
  const isWantedPinned = pinned.some(({ parameters }) => parameters.some(({ key }) => key === wanted));
  const unfolded = isWantedPinned ? undefined : wanted;
  return (
    <div className="lab-parameters">
      <section ref={pinnedSection} aria-label="Pinned parameters" tabIndex={-1}>
        {pinned.map(({ group, parameters }) => (
          <fieldset key={group.id}>
            <legend>{group.title}</legend>
            {parameters.map((parameter) => (
              <ParameterField key={parameter.key} {...form} parameter={parameter} />
            ))}
          </fieldset>
        ))}
        {pinned.length === 0 && (
          <p className="muted">Open a step, and pin the parameters that you want here.</p>
        )}
      </section>
      <section aria-label="Every parameter, by step">
        <h3>Every parameter, by step</h3>
        {groups.map((group) => (
          <Fold key={group.id} title={group.title} startsOpen={unfolded?.startsWith(`${group.id}.`) ?? false}>
            <GroupFields {...form} group={group} />
          </Fold>
        ))}
      </section>
    </div>
  );
}
