import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram } from './chromium.js';

const USUAL_PLACES = [
  '/Applications/LibreOffice.app/Contents/MacOS/soffice',
  'C:\\Program Files\\LibreOffice\\program\\soffice.exe',
];

/** @returns {string | undefined} LibreOffice, with which the tests recalculate the audit workbooks */
export function findLibreOffice() {
  const program =
    process.env.LIBREOFFICE_PATH ?? findProgram('soffice', 'libreoffice') ?? USUAL_PLACES.find(existsSync);
  // Debian packs the launcher apart from Calc, so the one can be there without the other.
  const folder = program && existsSync(program) ? dirname(realpathSync(program)) : '';
  return folder === '/usr/lib/libreoffice/program' && !existsSync(join(folder, 'scalc'))
    ? undefined
    : program;
}
