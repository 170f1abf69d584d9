import { type ReactNode, use, useState } from 'react';
import { Link } from 'wouter';
import { decimal } from '../../shared/core/format.ts';
import { parameterGroups } from '../../shared/methodologies/configure.ts';
import type { Methodology, StepTrace } from '../../shared/review/trace.ts';
import {
  applies,
  type ParameterGroup,
  type ParameterRecord,
  parametersOf,
  valuesByKey,
} from '../../shared/schema/parameters/group.ts';
import { asFraction } from '../../shared/schema/parameters/text.ts';
import { ReviewOrigin } from '../analytics/review-origin.ts';
import { ReadingMark } from '../parts/form/parameter-field.tsx';
import { hinted } from '../parts/hint.ts';
import { Notice } from '../parts/notice.tsx';

const MOST_CHIPS = 9;

interface Chip extends ParameterRecord {
  readonly help: string | undefined;
}

/** Those that count, with a multiple such as 2/3 as a fraction. */
function inForce(records: readonly ParameterRecord[], groups: readonly ParameterGroup[]): Chip[] {
  const [parameters, values] = [groups.flatMap(parametersOf), valuesByKey(groups)];
  return records.flatMap((record) => {
    const parameter = parameters.find(({ key }) => key === record.key);
    if (parameter && !applies(parameter, values)) return [];
    const isMultiple = parameter?.spec.type === 'number' && parameter.spec.unit === 'times';
    const fraction = isMultiple && asFraction(Number(parameter.value));
    return { ...record, ...(fraction && { text: `${fraction}×` }), help: parameter?.spec.help };
  });
}

/** It opens in the lab, if the review is part of a saved run. */
function ParameterChip({ chip }: { chip: Chip }): ReactNode {
  const { key, label, text, help, isDefault, isReading } = chip;
  const run = use(ReviewOrigin);
  const hint = [help, !isDefault && 'It is changed from the default.', `Key: ${key}`]
    .filter(Boolean)
    .join('\n');
  const content = (
    <>
      {label} <strong>{text}</strong> {isReading && <ReadingMark />}
    </>
  );
  return (
    <li className={isDefault ? undefined : 'changed'}>
      {run ? (
        <Link href={`/lab/${run.id}/live/${key}`} {...hinted(`${hint}\nClick to change it in the lab.`)}>
          {content}
        </Link>
      ) : (
        <span tabIndex={0} {...hinted(hint)}>
          {content}
        </span>
      )}
    </li>
  );
}

function Parameters({ records }: { records: readonly Chip[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = records.filter(
    ({ isDefault }, i) => showsAll || records.length <= MOST_CHIPS || i < 6 || !isDefault,
  );
  if (records.length === 0) return null;
  return (
    <ul className="chips" aria-label="Parameters">
      {shown.map((chip) => (
        <ParameterChip key={chip.key} chip={chip} />
      ))}
      {records.length > MOST_CHIPS && (
        <li className="bare">
          <button type="button" className="link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Fewer' : `All ${records.length} parameters`}
          </button>
        </li>
      )}
    </ul>
  );
}

export function RuleCard({
  step,
  methodology,
  children,
}: {
  step: StepTrace;
  methodology: Methodology;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="panel padded rule-card" aria-label="Rule" tabIndex={0}>
      <div className="row">
        <h2>{step.title}</h2>
        {step.section && (
          <span className="badge" title={methodology.book}>
            {/^\d/.test(step.section) && (step.section.includes(',') ? 'Sections ' : 'Section ')}
            {step.section}
          </span>
        )}
        <span className="muted nowrap">
          {decimal(step.countIn, 0)} in, {decimal(step.countOut, 0)} out
        </span>
        <span className="push" />
        {children}
      </div>
      <p>{step.rule}</p>
      {step.formulas.length > 0 && (
        <div className="formulas">
          {step.formulas.map((formula) => (
            <p key={formula} className="formula">
              {formula}
            </p>
          ))}
        </div>
      )}
      <Parameters records={inForce(step.parameters, parameterGroups(methodology))} />
      {step.warnings.map(
        ({ message, breaches }) =>
          !breaches && (
            <Notice key={message} tone="warning">
              {message}
            </Notice>
          ),
      )}
    </section>
  );
}
