import { aptInstall, findProgram, installChromium } from './chromium.js';
import { npm, setUp } from './setup.js';

if (process.platform !== 'linux' || process.arch !== 'x64') {
  console.error('These tests run the 64-bit Windows Node under Wine, which needs Linux on x64.');
  process.exit(1);
}

// npm works in its own process while the system's packages are installed.
const dependencies = setUp();
installChromium();
if (!findProgram('wine')) {
  console.error('Installing Wine, to run the Windows Node.');
  if (!aptInstall('wine', 'wine64')) {
    console.error('It could not be installed. Install Wine 8 or later, and run this again.');
    process.exitCode = 1;
  }
}
await dependencies;
if (!process.exitCode)
  await npm('exec', '--', 'playwright', 'test', '-c', 'test/windows', ...process.argv.slice(2));
