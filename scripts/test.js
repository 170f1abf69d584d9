import { aptInstall, findChromium, installChromium } from './chromium.js';
import { findLibreOffice } from './libreoffice.js';
import { npm, setUp } from './setup.js';

// npm works in its own process while the system's packages are installed.
const dependencies = setUp();
installChromium();
if (!findLibreOffice()) {
  console.error('Installing LibreOffice Calc, to recalculate the audit workbooks.');
  if (!aptInstall('libreoffice-calc'))
    console.error('It could not be installed. Install it, or set LIBREOFFICE_PATH, to run those tests.');
}
await dependencies;
if (!findChromium()) await npm('exec', '--', 'playwright', 'install', 'chromium');

for (const script of ['check', 'test:unit', 'test:e2e']) await npm('run', script);
