// Lets `npm start` and `npm test` work in a fresh clone. Runs before any package is installed, on any Node from 20.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const TEST_TOOLS = {
  chromium: ['chromium', '--version'],
  'firefox-esr': ['firefox-esr', '--version'],
  // For the decks in Arabic and Chinese, and for emoji.
  'fonts-noto-cjk': ['dpkg', '--status', 'fonts-noto-cjk'],
  'fonts-noto-color-emoji': ['dpkg', '--status', 'fonts-noto-color-emoji'],
  'fonts-noto-core': ['dpkg', '--status', 'fonts-noto-core'],
  'libreoffice-impress': ['dpkg', '--status', 'libreoffice-impress'],
  pandoc: ['pandoc', '--version'],
  'poppler-utils': ['pdfinfo', '-v'],
  'python3-ipykernel': ['/usr/bin/python3', '-c', 'import ipykernel'],
  'python3-matplotlib': ['/usr/bin/python3', '-c', 'import matplotlib'],
  'r-cran-dt': ['Rscript', '-e', 'library(DT)'],
  'r-cran-knitr': ['Rscript', '-e', 'library(knitr)'],
  'webkit2gtk-driver': ['WebKitWebDriver', '--help'],
  xvfb: ['Xvfb', '-help'],
};

const succeeds = ([command, ...args]) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

function run([command, ...args]) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const { status } = spawnSync(command, args, { stdio: 'inherit', env, shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

function installPackages() {
  const installed = 'node_modules/.package-lock.json';
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync('package-lock.json').mtimeMs) return;
  run(['npm', 'ci']);
}

function installTestTools() {
  const missing = Object.keys(TEST_TOOLS).filter((name) => !succeeds(TEST_TOOLS[name]));
  if (missing.length === 0) return;
  if (!succeeds(['apt-get', '--version'])) {
    console.warn(`Some tests will fail until you install: ${missing.join(', ')} (Debian's names).`);
    return;
  }
  const apt = process.getuid() === 0 ? ['apt-get'] : ['sudo', 'apt-get'];
  run([...apt, 'update']);
  run([...apt, 'install', '--yes', '--no-install-recommends', ...missing]);
}

installPackages();
if (process.argv.includes('--test-tools')) installTestTools();
