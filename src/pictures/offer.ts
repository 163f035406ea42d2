/**
 * Hands a failure to whoever wants a picture of it. Every entry loads this file, and the other files of its folder are
 * loaded only where someone does.
 */
import type { Listener, NumberPair } from '../compare/engine/events.ts';
import type { Session } from '../compare/engine/walk.ts';
import { walkSubject } from '../compare/session.ts';
import { nodeRequire } from '../runtime/node-module.ts';
import { clip, printable } from '../runtime/quote.ts';
import { sharedState } from '../runtime/shared-state.ts';

/** A comparison that has failed. It must be read at once, since the test may go on to change its values. */
export interface Failure {
  readonly session: Session;
  /** The pair that the report calls the worst, if it has one. */
  readonly worst: NumberPair | undefined;
  /** Compares the values again. */
  replay(listener: Listener): void;
}

interface Compared extends Pick<Failure, 'session' | 'worst'> {
  readonly received: unknown;
  readonly expected: unknown;
}

/** What Jest and Vitest tell a matcher of the running test. */
export interface TestNames {
  readonly currentTestName?: string | undefined;
  currentConcurrentTestName?(): string | undefined;
}

/** Writes the picture of a failure into a folder, and returns its path. It is `undefined` if there is none to draw. */
export type SavePicture = (failure: Failure, folder: string, testName: string | undefined) => string | undefined;

/** A property test fails hundreds of times while it shrinks its input. */
const MOST_FILES = 100;

const shared = sharedState('pictures.1', () => ({
  attach: undefined as ((failure: Failure, report: string) => void) | undefined,
  files: new Set<string>(),
}));

/** Has each failure shown to a runner that can attach pictures to its tests. */
export function attachPicturesWith(attach: (failure: Failure, report: string) => void): void {
  shared.attach = attach;
}

const DEFAULT_FOLDER = 'ulpwise-pictures';

/** The folder that `ULPWISE_PICTURES` asks for. It is also a switch, and a word for on or off names no folder. */
function pictureFolder(): string | undefined {
  const setting = (globalThis.process as Partial<NodeJS.Process> | undefined)?.env?.ULPWISE_PICTURES?.trim() ?? '';
  if (/^(|0|false|no|off)$/i.test(setting)) return undefined;
  return /^(1|true|yes|on)$/i.test(setting) ? DEFAULT_FOLDER : setting;
}

/** Writes the picture if `ULPWISE_PICTURES` asks for it, and returns the report's line about that. */
function saved(failure: Failure, test: TestNames): string | undefined {
  const folder = pictureFolder();
  if (folder === undefined) return undefined;
  if (shared.files.size >= MOST_FILES) return `No picture: ${MOST_FILES} have been written. Run this test alone.`;
  try {
    const load = nodeRequire();
    if (load === undefined) return undefined;
    const testName = test.currentConcurrentTestName?.() ?? test.currentTestName;
    // A matcher cannot wait for `import()`, so this is always the CommonJS build.
    const path = (load('./picture-file.cjs') as { savePicture: SavePicture }).savePicture(failure, folder, testName);
    if (path === undefined) return undefined;
    shared.files.add(path);
    return `Picture: ${printable(path)}`;
  } catch (error) {
    const reason = String((error as Error | undefined)?.message).replace(/^ulpwise: /, '');
    return `No picture in ULPWISE_PICTURES: ${printable(clip(reason, 250))}`;
  }
}

/** Offers a picture of the failure that `report` tells of. Returns the report, which then names any file. */
export function withPicture(report: string, compared: Compared, test: TestNames = {}): string {
  const { session, received, expected, worst } = compared;
  const subject = { received, expected, policy: session.plan.root };
  const replay = (listener: Listener): void => void walkSubject(session, subject, { listener, again: true });
  const failure: Failure = { session, worst, replay };
  try {
    shared.attach?.(failure, report);
  } catch {
    // The failure is what counts, and nothing that goes wrong with its picture may take its place.
  }
  const line = saved(failure, test);
  return line === undefined ? report : `${report}\n\n${line}`;
}
