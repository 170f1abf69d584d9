import { aptInstall, findChromium } from './chromium.js';
import { npm, setUp } from './setup.js';

await setUp();
if (!findChromium()) {
  console.error('Installing Chromium for the tests of the window.');
  if (!aptInstall('chromium', 'fonts-dejavu-core') || !findChromium())
    await npm('exec', '--', 'playwright', 'install', 'chromium');
}
for (const script of ['check', 'test:unit', 'test:e2e']) await npm('run', script);
