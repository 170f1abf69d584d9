import { formatCell } from '../core/format.ts';
import type { Format } from '../core/formats.ts';
import type { Working } from '../core/working.ts';

/** A figure that describes a subject, such as a review or a window of returns. This is its only definition. */
export interface Measure<Subject> {
  readonly label: string;
  /** Its unit and its precision. */
  readonly format: Format;
  readonly formula: string;
  /** Null where the subject has no such figure. */
  readonly of: (subject: Subject) => number | null;
  /** The formula with the subject's numbers in it. It is asked for only where there is a figure. */
  readonly numbers?: (subject: Subject) => string;
  /** Why there is no figure, as a sentence. */
  readonly whyEmpty?: (subject: Subject) => string;
}

/** The figure with its formula and numbers, or with the reason that it is empty. */
export function workingOf<Subject>(measure: Measure<Subject>, subject: Subject): Working {
  const { label, format, formula, of, numbers, whyEmpty } = measure;
  const value = of(subject);
  if (value === null) return { label, formula, result: whyEmpty?.(subject) ?? 'It does not apply here.' };
  return { label, formula, ...(numbers && { numbers: numbers(subject) }), result: formatCell(value, format) };
}

/** The same measure, of a subject from which the measure's own can be had. */
export function measureVia<Outer, Inner>(
  { of, numbers, whyEmpty, ...wording }: Measure<Inner>,
  inner: (subject: Outer) => Inner,
): Measure<Outer> {
  return {
    ...wording,
    of: (subject) => of(inner(subject)),
    ...(numbers && { numbers: (subject) => numbers(inner(subject)) }),
    ...(whyEmpty && { whyEmpty: (subject) => whyEmpty(inner(subject)) }),
  };
}
