import { z } from 'zod';
import { isIsoDate } from '../../core/calendar/day.ts';
import { exact, exactPercent } from '../../core/format.ts';
import { isCountryCode } from '../../core/reference/countries.ts';
import { isCurrencyCode } from '../../core/reference/currencies.ts';
import { SECTORS } from '../../core/reference/sectors.ts';
import { remembered } from '../../core/remembered.ts';

export type ParameterValue = number | boolean | string | readonly string[];
export type ParameterValues = Readonly<Record<string, ParameterValue>>;

/** How a form presents a parameter. */
interface Presentation {
  /** What it does, in a sentence. */
  readonly help?: string;
  /** It counts only while another parameter of its group has one of these values. */
  readonly onlyWhen?: readonly [parameter: string, ...values: ParameterValue[]];
  /** A main parameter is among the few that the lab leads with. An advanced one is folded away. */
  readonly prominence?: 'main' | 'advanced';
  /** For a limit that does not apply at its largest value: the most that anyone is likely to set it to. */
  readonly likelyMax?: number;
}

interface Wording extends Presentation {
  readonly label: string;
  /** The book is silent here, so the default is our reading of it. */
  readonly reading?: boolean;
}

/** A percent is held as a fraction. */
export type Unit = 'percent' | 'times' | 'count' | 'number';

interface NumberOptions extends Wording {
  readonly unit: Unit;
  readonly min: number;
  readonly max: number;
  readonly default: number;
}

/** All that a form, a flag or a sweep needs to know about a parameter. */
export type ParameterSpec =
  | (NumberOptions & { readonly type: 'number' })
  | (Wording & { readonly type: 'boolean'; readonly default: boolean })
  | (Wording & {
      readonly type: 'choice';
      readonly default: string;
      readonly choices: Readonly<Record<string, string>>;
    })
  | (Wording & { readonly type: 'countries' | 'sectors'; readonly default: readonly string[] })
  | (Wording & {
      readonly type: 'entries';
      readonly default: readonly string[];
      readonly example: string;
      readonly keepsCase?: boolean;
      /** The name of a column is an entry, so a form can offer those that there are. */
      readonly isColumn?: boolean;
      /** What else a form can help to write. */
      readonly holds?: 'securities' | 'exposure limits';
    })
  | (Wording & {
      readonly type: 'currency' | 'date' | 'text';
      readonly default: string;
      /** What it means to leave it empty, where that is allowed. */
      readonly ifEmpty?: string | undefined;
      /** It names a column, so a form can offer those that there are. */
      readonly isColumn?: boolean;
    });

/** Not a z.registry, whose metadata type cannot be a union. */
const specs = new WeakMap<z.core.$ZodType, ParameterSpec>();

function carrying<Schema extends z.ZodType>(schema: Schema, spec: ParameterSpec): Schema {
  specs.set(schema, spec);
  return schema;
}

/** Adds to a parameter that one of the builders below has made. */
export function presented<Schema extends z.ZodType>(schema: Schema, presentation: Presentation): Schema {
  return carrying(schema, { ...specs.get(schema)!, ...presentation });
}

export const specsOf = remembered(
  (schema: z.ZodObject): ReadonlyMap<string, ParameterSpec> =>
    new Map(
      Object.entries<z.core.$ZodType>(schema.shape).map(([name, field]) => {
        const spec = specs.get(field);
        if (!spec) throw new Error(`Parameter ${name} was not made by a builder of parameter.ts`);
        return [name, spec];
      }),
    ),
);

export function numberParameter(options: NumberOptions): z.ZodDefault<z.ZodNumber> {
  const { unit, min, max } = options;
  const show = unit === 'percent' ? exactPercent : exact;
  const error = ({ input }: { input?: unknown }): string => {
    const expected = `must be a ${unit === 'count' ? 'whole ' : ''}number from ${show(min)} to ${show(max)}`;
    return typeof input === 'number' && Number.isFinite(input) ? `${expected}, not ${show(input)}` : expected;
  };
  const bounded = z.number({ error }).min(min, { error }).max(max, { error });
  const schema = unit === 'count' ? bounded.int({ error }) : bounded;
  return carrying(schema.default(options.default), { ...options, type: 'number' });
}

/** The commonest kind of number: a share of some whole. */
export function shareParameter(label: string, value: number, min = 0, max = 1): z.ZodDefault<z.ZodNumber> {
  return numberParameter({ label, unit: 'percent', min, max, default: value });
}

export function timesParameter(label: string, value: number, min = 0, max = 100): z.ZodDefault<z.ZodNumber> {
  return numberParameter({ label, unit: 'times', min, max, default: value });
}

export function countParameter(
  label: string,
  value: number,
  min: number,
  max: number,
): z.ZodDefault<z.ZodNumber> {
  return numberParameter({ label, unit: 'count', min, max, default: value });
}

export function booleanParameter(options: Wording & { default: boolean }): z.ZodDefault<z.ZodBoolean> {
  const schema = z.boolean({ error: 'must be true or false' }).default(options.default);
  return carrying(schema, { ...options, type: 'boolean' });
}

export function choiceParameter<const Choice extends string>(
  options: Wording & { choices: Record<Choice, string>; default: NoInfer<Choice> },
): z.ZodType<Choice> {
  const names = Object.keys(options.choices) as Choice[];
  const schema = z.literal(names, { error: `must be ${names.join(' or ')}` });
  return carrying(schema.prefault(options.default), { ...options, type: 'choice' });
}

export function listParameter(
  type: 'countries' | 'sectors',
  options: Wording & { default: string[] },
): z.ZodDefault<z.ZodArray<z.ZodString>> {
  const [isKnown, what] =
    type === 'countries'
      ? [isCountryCode, 'two-letter country code']
      : [(name: string) => SECTORS.some((sector) => sector === name), 'GICS sector'];
  const item = z
    .string()
    .refine(isKnown, { error: ({ input }) => `holds "${String(input)}", which is no ${what}` });
  return carrying(z.array(item, { error: 'must be a list' }).default(options.default), { ...options, type });
}

/** A list, empty by default, whose entries look like the example. */
export function entriesParameter({
  accepts,
  ...options
}: Wording & {
  example: string;
  keepsCase?: boolean;
  isColumn?: boolean;
  holds?: 'securities' | 'exposure limits';
  accepts: (entry: string) => boolean;
}): z.ZodDefault<z.ZodArray<z.ZodString>> {
  const entry = z.string().refine(accepts, {
    error: ({ input }) => `holds "${String(input)}", where an entry such as ${options.example} is needed`,
  });
  return carrying(z.array(entry, { error: 'must be a list' }).default([]), {
    ...options,
    type: 'entries',
    default: [],
  });
}

export function currencyParameter(label: string, value: string, ifEmpty?: string): z.ZodDefault<z.ZodString> {
  const error = 'must be a three-letter currency code';
  const schema = z
    .string({ error })
    .refine((text) => (text ? isCurrencyCode(text) : ifEmpty !== undefined), { error });
  return carrying(schema.default(value), { type: 'currency', label, default: value, ifEmpty });
}

export function textParameter(
  label: string,
  value: string,
  options: { ifEmpty?: string; isColumn?: boolean } = {},
): z.ZodDefault<z.ZodString> {
  const schema = z
    .string({ error: 'must be text' })
    .max(1000)
    .refine((text) => text !== '' || options.ifEmpty !== undefined, { error: 'must not be empty' });
  return carrying(schema.default(value), { type: 'text', label, default: value, ...options });
}

export function columnParameter(label: string, value: string, ifEmpty?: string): z.ZodDefault<z.ZodString> {
  return textParameter(label, value, { isColumn: true, ifEmpty });
}

export function dateParameter(label: string, ifEmpty: string): z.ZodDefault<z.ZodString> {
  const error = 'must be a real day, written as YYYY-MM-DD';
  const schema = z.string({ error }).refine((text) => !text || isIsoDate(text), { error });
  return carrying(schema.default(''), { type: 'date', label, default: '', ifEmpty });
}

export function baseValueParameter(): z.ZodDefault<z.ZodNumber> {
  return numberParameter({ label: 'Base value', unit: 'number', min: 0.000_001, max: 1e9, default: 100 });
}
