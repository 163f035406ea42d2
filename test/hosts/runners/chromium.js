import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** These keep the browser from calling home. */
const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Playwright's launch options for the machine's own Chromium. */
export function chromiumLaunchOptions() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const candidates = CHROMIUM_PATH
    ? [CHROMIUM_PATH]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const executablePath = candidates.find((path) => existsSync(path));
  if (executablePath !== undefined) return { executablePath, args: ['--disable-gpu', ...QUIET] };
  throw new Error(
    `Chromium is not ${CHROMIUM_PATH ? `at ${CHROMIUM_PATH}` : 'on PATH'}. ` +
      'Install it (on Debian, apt-get install chromium), or set CHROMIUM_PATH to its executable.',
  );
}
