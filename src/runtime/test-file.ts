/**
 * Ends what a test file has set up when that file ends. Runners mostly give each file a new global object, but Vitest
 * keeps one under `isolate: false` or in a single worker. It has no public hook that follows a file which failed to
 * load, so this reads its worker's state. Where that is absent or unfamiliar, nothing is undone.
 */
import { sharedState } from './shared-state.ts';

interface VitestTask {
  readonly type: string;
  /** In Vitest 1, a file's own task has none. */
  readonly file?: VitestTask;
  /** It is noted on a file once the setup files have run. */
  readonly setupDuration?: number;
}

interface VitestGlobals {
  readonly __vitest_worker__?: {
    readonly filepath?: string;
    /**
     * What is being collected or run. Vitest clears it after each file. Vitest 1 and browser mode set it only once
     * tests run.
     */
    current?: VitestTask | undefined;
    readonly config: { readonly setupFiles: readonly string[]; readonly experimental?: { viteModuleRunner?: boolean } };
  };
  readonly __vitest_browser__?: boolean;
  /** The module `vitest`. */
  readonly __vitest_index__?: { readonly vi: { resetModules(): unknown } };
}

type Worker = NonNullable<VitestGlobals['__vitest_worker__']>;

interface Change {
  readonly undo: () => void;
  /** A cached module made it, which must run again for the next file that imports it. */
  needsReload: boolean;
}

const globals = globalThis as VitestGlobals;

/** The changes of the running file, the latest first. */
const pending = sharedState('test-file.1', () => ({ changes: [] as Change[] }));

function undoAll(): void {
  const changes = pending.changes.splice(0);
  for (const { undo } of changes) undo();
  if (changes.some(({ needsReload }) => needsReload)) globals.__vitest_index__?.vi.resetModules();
}

function undoAtEndOfFile(worker: Worker): void {
  let { current, filepath } = worker;
  let latest = current;
  Object.defineProperty(worker, 'current', {
    configurable: true,
    get: () => current,
    set(next: VitestTask | undefined) {
      current = next;
      latest = next ?? latest;
      // Vitest 1.0 clears it after each test too. There only `filepath` shows the end of a file.
      if (next === undefined && latest?.type !== 'test') undoAll();
    },
  });
  Object.defineProperty(worker, 'filepath', {
    configurable: true,
    get: () => filepath,
    set(next: string | undefined) {
      if (next !== filepath) undoAll();
      filepath = next;
    },
  });
}

/** The frames that led to the running call of `callee`, its caller first, without those that only await it. */
function callersOf(callee: Function): string[] {
  const holder = { stack: '' };
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(holder, callee);
  return holder.stack.split('\n').filter((line) => /:\d+:\d+\)?$/.test(line) && !/^\s*at async /.test(line));
}

function isFrameOf(paths: readonly string[], frame: string): boolean {
  const names = paths.map((path) => path.slice(path.lastIndexOf('/') + 1));
  return names.some((name) => frame.includes(name) || frame.includes(encodeURI(name)));
}

/**
 * Has `undo` called when the running test file ends, even if it was called before. `callee` is the public function
 * that made the change. A change stays if nothing would make it again: that of a setup file, which may run its code
 * only once, and that of a module which Vitest cannot load a second time.
 *
 * @returns A function that undoes the change now.
 */
export function untilFileEnds(callee: Function, undo: () => void): () => void {
  const worker = globals.__vitest_worker__;
  if (worker?.filepath === undefined) return undo;
  const { filepath, current, config } = worker;
  if (current !== undefined && (current.file ?? current).setupDuration === undefined) return undo;
  // Without `current`, the setup files may be loading still, and only the test file's own calls are known for what they are.
  const rerun = current === undefined ? [filepath] : [filepath, ...config.setupFiles];
  const runsForEachFile = (frame: string): boolean => isFrameOf(rerun, frame);
  const frames = callersOf(callee);
  const isFromSetupFile = !frames.some(runsForEachFile) && frames.some((frame) => isFrameOf(config.setupFiles, frame));
  if (isFromSetupFile) return undo;
  const [caller, ...others] = frames;
  const isDirect = caller === undefined ? current !== undefined : runsForEachFile(caller);
  const canReload = globals.__vitest_browser__ !== true && config.experimental?.viteModuleRunner !== false;
  const change = { undo, needsReload: !isDirect && canReload && caller?.includes('node_modules') === false };
  if (!isDirect && !change.needsReload && !others.some(runsForEachFile)) return undo;
  if (pending.changes.unshift(change) === 1) undoAtEndOfFile(worker);
  return () => {
    change.needsReload = false;
    undo();
  };
}
