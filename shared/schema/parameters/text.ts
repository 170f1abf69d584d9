import { exact, exactPercent } from '../../core/format.ts';
import type { ParameterSpec, ParameterValue } from './parameter.ts';

/** Moves the decimal point in the text, since 2.3 / 100 in binary is not the double nearest 0.023. */
export function shiftDecimal(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits ?? ''}e${Number(exponent) + places}`);
}

/** 2/3 for a value that is exactly that, and has no end as a decimal. */
export function asFraction(value: number): string | undefined {
  if (Number(value.toFixed(8)) === value) return undefined;
  const bottom = [3, 6, 7, 9, 12].find((each) => Math.round(value * each) / each === value);
  return bottom === undefined ? undefined : `${Math.round(value * bottom)}/${bottom}`;
}

/** Reads a value as typed. What does not fit comes back as text, for the schema to refuse with its reason. */
export function parseParameter(spec: ParameterSpec, typed: string): ParameterValue {
  const text = typed.trim();
  if (spec.type === 'entries' && spec.keepsCase) return text.split(/\s*,\s*/).filter(Boolean);
  switch (spec.type) {
    case 'number': {
      const [, top, bottom] = /^(-?\d{1,9})\s*\/\s*([1-9]\d{0,8})$/.exec(text) ?? [];
      if (top !== undefined && spec.unit !== 'percent') return Number(top) / Number(bottom);
      const [, digits, sign] = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?)\s*(%?)$/i.exec(text) ?? [];
      if (digits === undefined || (sign && spec.unit !== 'percent')) return text;
      return shiftDecimal(Number(digits), sign ? -2 : 0);
    }
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
    case 'choice':
    case 'date':
    case 'text':
      return text;
    case 'currency':
      return text.toUpperCase();
    case 'entries':
    case 'countries':
      return text
        .toUpperCase()
        .split(/[\s,]+/)
        .filter(Boolean);
    case 'sectors':
      return text.split(/\s*,\s*/).filter(Boolean);
  }
}

/** A value as people read it. Saved runs hold this text and are verified against it, so its wording must not change. */
export function showParameter(spec: ParameterSpec, value: ParameterValue): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string')
    return (
      (spec.type === 'choice' ? spec.choices[value] : value || ('ifEmpty' in spec && spec.ifEmpty)) || value
    );
  if (typeof value !== 'number') return value.join(', ') || 'None';
  const unit = spec.type === 'number' ? spec.unit : 'number';
  return unit === 'percent' ? exactPercent(value) : `${exact(value)}${unit === 'times' ? '×' : ''}`;
}

/** A share inside an entry of a list: 0.5 or 50%. */
export const parseShare = (text: string): number =>
  text.endsWith('%') ? Number(`${text.slice(0, -1)}e-2`) : Number(text);
