import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import type { Browser } from 'playwright-core';
import { Failure } from '../../base/failure.ts';
import { messageOf } from '../../base/diagnostics.ts';
import { kindOf } from '../../base/project.ts';

/** This list replaces Playwright's own, so it repeats those that bear on loading a page or that ask other hosts. */
const DISABLED_FEATURES = [
  // Each window would spend a second on the pop-ups of an address bar that nobody sees.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,ThirdPartyStoragePartitioning',
  'HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,SuppressFullscreenFromUnfocusedView',
  'AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch',
];
export const CHROMIUM_FLAGS = ['--disable-gpu', '--disable-quic', `--disable-features=${DISABLED_FEATURES.join()}`];

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
  'microsoft-edge-stable',
  'msedge',
];

const HOW_TO_GET_ONE =
  'Install Google Chrome, Microsoft Edge or Chromium (on Debian: apt install chromium; anywhere: npx playwright-core ' +
  'install chromium). If you have one in an unusual place, set LECTERN_CHROMIUM to its path.';

function onPath(command: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, process.platform === 'win32' ? `${command}.exe` : command));
}

function usualPlaces(): string[] {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].flatMap((name) =>
      ['/', homedir()].map((top) => join(top, 'Applications', `${name}.app`, 'Contents', 'MacOS', name)),
    );
  }
  if (process.platform !== 'win32')
    return ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge', '/snap/bin/chromium'];
  const tops = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
  const programs = [
    'Google/Chrome/Application/chrome.exe',
    'Chromium/Application/chrome.exe',
    'Microsoft/Edge/Application/msedge.exe',
  ];
  return programs.flatMap((program) => tops.map((top) => join(top, program)));
}

function findChromium(playwrights: string): string {
  const setting = process.env.LECTERN_CHROMIUM;
  const candidates = setting
    ? [resolve(setting), ...onPath(setting)]
    : [...COMMANDS.flatMap(onPath), ...usualPlaces(), playwrights];
  const found = candidates.find((path) => kindOf(path) === 'file');
  if (found) return found;
  throw new Failure(
    setting
      ? `LECTERN_CHROMIUM is "${setting}", and there is no such program.`
      : 'No Chromium, Chrome or Edge was found.',
    HOW_TO_GET_ONE,
  );
}

/** Starts the user's own browser, with no window. */
export async function launchChromium(args: string[] = []): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  const executablePath = findChromium(chromium.executablePath());
  try {
    // Hinting would space letters for a screen, which shows as uneven gaps in a PDF.
    return await chromium.launch({
      executablePath,
      args: [...CHROMIUM_FLAGS, '--font-render-hinting=none', ...args],
    });
  } catch (error) {
    throw new Failure(
      `The browser ${executablePath} did not start: ${messageOf(error).split('\n')[0]}`,
      HOW_TO_GET_ONE,
    );
  }
}
