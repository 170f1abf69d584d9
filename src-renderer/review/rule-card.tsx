import { type ReactNode, useState } from 'react';
import { decimal } from '../../shared/core/format.ts';
import { stepGroup } from '../../shared/methodologies/configure.ts';
import { type Methodology, type MethodologyStep, type StepTrace } from '../../shared/review/trace.ts';
import {
  applies,
  type ParameterRecord,
  parametersOf,
  valuesByKey,
} from '../../shared/schema/parameters/group.ts';
import { asFraction } from '../../shared/schema/parameters/text.ts';
import { ReadingMark } from '../parts/form/parameter-form.tsx';
import { Notice } from '../parts/notice.tsx';

const MOST_CHIPS = 9;

/** Those that count, with a multiple such as 2/3 as a fraction. */
function inForce(records: readonly ParameterRecord[], step: MethodologyStep | undefined): ParameterRecord[] {
  const values = step?.parameters ?? {};
  const groups = step ? [stepGroup(step)] : [];
  const idle = groups.flatMap(parametersOf).filter((each) => !applies(each, valuesByKey(groups)));
  return records
    .filter(({ key }) => idle.every((each) => each.key !== key))
    .map((record) => {
      const fraction =
        record.text.endsWith('×') && asFraction(Number(values[record.key.split('.')[1]!] ?? 0));
      return fraction ? { ...record, text: `${fraction}×` } : record;
    });
}

function Parameters({ records }: { records: readonly ParameterRecord[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = records.filter(
    ({ isDefault }, i) => showsAll || records.length <= MOST_CHIPS || i < 6 || !isDefault,
  );
  if (records.length === 0) return null;
  return (
    <ul className="chips" aria-label="Parameters">
      {shown.map(({ key, label, text, isDefault, isReading }) => (
        <li
          key={key}
          className={isDefault ? undefined : 'changed'}
          title={isDefault ? key : `${key}, changed from the default`}
        >
          {label} <strong>{text}</strong> {isReading && <ReadingMark />}
        </li>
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
  const defined = methodology.steps.find(({ id }) => id === step.id);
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
      <Parameters records={inForce(step.parameters, defined)} />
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
