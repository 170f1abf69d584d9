import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../../shared/core/errors.ts';
import { checkMethodologySize, parseMethodology } from '../../shared/methodologies/methodology-file.ts';
import type { Methodology } from '../../shared/review/trace.ts';
import { fileFault } from '../files.ts';

export function readMethodologyFile(path: string): Methodology {
  try {
    checkMethodologySize(path, statSync(path).size);
    return parseMethodology(path, readFileSync(path));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError([{ file: path, cause: `The file cannot be read: ${fileFault(error)}.` }]);
  }
}
