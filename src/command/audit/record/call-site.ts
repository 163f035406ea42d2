/** Finds the line of the test that an assertion was made for. */
import { fileURLToPath } from 'node:url';
import { basename, dirname, resolve } from 'node:path';
import { isSamePlace, type Place } from '../figures.ts';
import { inSource } from './source-map.ts';

type Frame = NodeJS.CallSite;

/** Where an assertion was made: in the test, and in the user's innermost function, which may be a helper. */
export interface Origin {
  readonly test: Place;
  readonly innermost: Place;
}

const MOST_FRAMES = 200;
const TEST_FILE = /(^|[._-])(test|spec)s?\.[cm]?[jt]sx?$/i;

function pathOf(name: string): string {
  return resolve(name.startsWith('file:') ? fileURLToPath(name) : name.replace(/\?[^/\\]*$/, ''));
}

const OWN_FOLDER = dirname(pathOf(import.meta.url));
const usersFiles = new Map<string, boolean>();

function isUsersFile(name: string | null | undefined): name is string {
  if (!name) return false;
  let isUsers = usersFiles.get(name);
  if (isUsers === undefined) {
    isUsers = !/^(node:|data:|evalmachine\.)|[/\\]node_modules[/\\]/.test(name) && dirname(pathOf(name)) !== OWN_FOLDER;
    usersFiles.set(name, isUsers);
  }
  return isUsers;
}

const asFrames = (_: Error, frames: Frame[]): Frame[] => frames;

/** The innermost frames above the running call of `callee`. */
export interface Stack {
  readonly callee: Function;
  readonly frames: readonly Frame[];
}

/**
 * The frames are not formatted, which would cost far more. Each that lies between here and the last costs about 1 µs
 * all the same, so `callee` should call this itself. It gives no frame where `Error` is frozen.
 */
export function stackAbove(callee: Function, count: number): Stack {
  // oxlint-disable-next-line typescript/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder = {} as { stack: Frame[] };
  try {
    Error.prepareStackTrace = asFrames;
  } catch {
    return { callee, frames: [] };
  }
  Error.stackTraceLimit = count;
  try {
    Error.captureStackTrace(holder, callee);
    return { callee, frames: holder.stack };
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A number that orders the places in one file. */
function rank(line: number | null, column: number | null): number {
  return (line ?? 0) * 2 ** 26 + (column ?? 0);
}

const callOf = (frame: Frame): number => rank(frame.getLineNumber(), frame.getColumnNumber());
/** Bun does not tell where a function starts. The place of its call, which lies inside it, then has to do. */
const startOf = (frame: Frame): number =>
  (frame as Partial<Frame>).getEnclosingLineNumber === undefined
    ? callOf(frame)
    : rank(frame.getEnclosingLineNumber(), frame.getEnclosingColumnNumber());
const isNamed = (frame: Frame): boolean => Boolean(frame.getFunctionName());

/** The outermost frame, by choice in a test file. The top level of a script gives way to a nameless function in it. */
function outermostOf(frames: readonly Frame[]): Frame | undefined {
  const outermost = frames.findLast((frame) => TEST_FILE.test(basename(pathOf(frame.getFileName()!)))) ?? frames.at(-1);
  if (outermost === undefined || startOf(outermost) > rank(1, 1)) return outermost;
  const inner = frames.filter((frame) => frame !== outermost && frame.getFileName() === outermost.getFileName());
  const mayBeInHelper = (frame: Frame, at: number): boolean =>
    inner.slice(at).some((outer) => isNamed(outer) && startOf(outer) <= startOf(frame));
  return inner.findLast((frame, at) => !mayBeInHelper(frame, at)) ?? outermost;
}

/**
 * The test is the outermost of the user's frames. Further in lie helpers, which are passed over, and callbacks that are
 * written in the test, which count as part of it. Such a callback starts after the call that the test is making, and
 * before any helper that is declared further down, since a helper has a name.
 */
function frameOfTest(frames: readonly Frame[]): Frame | undefined {
  const test = outermostOf(frames);
  if (test === undefined) return undefined;
  const later = frames.filter((frame) => frame.getFileName() === test.getFileName() && startOf(frame) > callOf(test));
  const firstHelper = Math.min(...later.filter(isNamed).map(startOf));
  return later.find((frame) => startOf(frame) < firstHelper) ?? test;
}

/** Has a realm's stack traces print the frame, since that is where runners and loaders apply their source maps. */
function placeAsPrinted(frame: Frame, realm: ErrorConstructor): Place | undefined {
  const text: unknown = realm.prepareStackTrace?.(new realm(), [frame]);
  const last = typeof text === 'string' ? text.trim().split('\n').at(-1)! : '';
  const match = /^\s*at .*? \((.+):(\d+):(\d+)\)$/.exec(last) ?? /^\s*at (?:async )?(.+):(\d+):(\d+)$/.exec(last);
  return match === null ? undefined : { file: pathOf(match[1]), line: Number(match[2]), column: Number(match[3]) };
}

/** The frame's place in the source, by whichever map applies. */
function placeOf(frame: Frame, realm: ErrorConstructor): Place {
  const asRun = { file: pathOf(frame.getFileName()!), line: frame.getLineNumber()!, column: frame.getColumnNumber()! };
  const printed = [realm, Error].map((each) => placeAsPrinted(frame, each) ?? asRun);
  return inSource(printed.find((place) => !isSamePlace(place, asRun)) ?? asRun);
}

/** A place that a frame has been at. */
interface Known {
  readonly place: Place;
  /** Whether it is known to be in a test, whatever lies further out. */
  isInTest: boolean;
}

/** The places in the code of one realm. Another realm may hold the same files, transformed otherwise. */
export class CallSites {
  private readonly files = new Map<string, Map<number, Known>>();
  /** How many frames it has taken to reach a test. Each costs time. */
  depth = 0;

  constructor(private readonly realm: ErrorConstructor) {}

  /** What led to a call that is still running. The rest of its stack is read if these frames do not tell. */
  find({ callee, frames }: Stack): Origin | undefined {
    let innermost: Place | undefined;
    for (const frame of frames) {
      if (!isUsersFile(frame.getFileName())) continue;
      const { place, isInTest } = this.lookUp(frame);
      innermost ??= place;
      if (isInTest) return { test: place, innermost };
    }
    const all = stackAbove(callee, MOST_FRAMES).frames;
    const users = all.filter((frame) => isUsersFile(frame.getFileName()));
    const frame = frameOfTest(users);
    if (frame === undefined) return undefined;
    const test = this.lookUp(frame);
    // A function with a name may be a helper that was called from a timer this time.
    if (!isNamed(frame)) {
      test.isInTest = true;
      this.depth = Math.max(this.depth, all.indexOf(frame) + 1);
    }
    return { test: test.place, innermost: this.lookUp(users[0]).place };
  }

  private lookUp(frame: Frame): Known {
    const name = frame.getFileName()!;
    const places = this.files.get(name) ?? this.files.set(name, new Map()).get(name)!;
    const call = callOf(frame);
    return places.get(call) ?? places.set(call, { place: placeOf(frame, this.realm), isInTest: false }).get(call)!;
  }
}
