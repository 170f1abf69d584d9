/** A methodology as the JSON file that analysts save and share. */
import { attempt, InputError, messageOf } from '../core/errors.ts';
import { validate } from '../core/validate.ts';
import type { Methodology } from '../review/trace.ts';
import { methodologyFrom, methodologySchema } from './choice.ts';
import { configure } from './configure.ts';

/** Node and every browser have it, but the engine is typed for neither. */
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

const MOST_BYTES = 1e6;

export function checkMethodologySize(file: string, bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new InputError([{ file, cause: 'This is larger than the limit of 1 MB for a methodology.' }]);
}

/** Notepad and PowerShell save UTF-16 as readily as UTF-8. */
function decode(bytes: Uint8Array): string {
  const mark = bytes.subarray(0, 2).join();
  return new TextDecoder({ '255,254': 'utf-16le', '254,255': 'utf-16be' }[mark] ?? 'utf-8', {
    fatal: true,
  }).decode(bytes);
}

export function parseMethodology(file: string, bytes: Uint8Array): Methodology {
  let json: unknown;
  try {
    json = JSON.parse(decode(bytes));
  } catch (error) {
    throw new InputError([{ file, cause: `This is not JSON in Unicode: ${messageOf(error)}.` }]);
  }
  const checked = attempt(() => configure(methodologyFrom(validate(methodologySchema, json))));
  if (checked instanceof InputError)
    throw new InputError(checked.problems.map((problem) => ({ ...problem, file })));
  return checked;
}

/** With every parameter spelled out, so that the file means the same in any later release. */
export const methodologyText = (methodology: Methodology): string =>
  `${JSON.stringify(configure(methodology), null, 2)}\n`;
