/** The user's test command, which a subcommand runs once or several times. */
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import spawn from 'cross-spawn';
import { quote } from '../runtime/quote.ts';
import { printToStderr, STATUS } from './output.ts';
import { preloadEnvironment } from './preloading.ts';
import { forwardInterrupts, INTERRUPTS, statusAfter } from './signals.ts';

export interface Pass {
  /** Printed before the run, so that a long command tells which of its passes it is in. Default: nothing is. */
  readonly title?: string;
  /** Whether the output is returned instead of shown. The command then gets no input either. Default: `false`. */
  readonly quiet?: boolean;
  /** Whether a pass that is not quiet gets our input. Without it, a runner is less apt to wait for keys. Default: `true`. */
  readonly input?: boolean;
  /** Variables on top of our own. */
  readonly env?: NodeJS.ProcessEnv;
}

export interface PassResult {
  /** As a shell would give it. */
  readonly status: number;
  /** Both streams of a quiet pass, and else empty. */
  readonly output: string;
}

/** The command could not be started. */
export class CannotRun extends Error {
  readonly status: number;

  constructor(program: string, { code, message }: NodeJS.ErrnoException) {
    const hint = /[\s=]/.test(program)
      ? ' It runs in no shell: give each word apart, and set variables before ulpwise.'
      : '';
    super(`ulpwise: cannot run ${quote(program)}: ${code === 'ENOENT' ? `there is no such command.${hint}` : message}`);
    this.status = code === 'ENOENT' ? STATUS.notFound : STATUS.notExecutable;
  }
}

/** Signals are read when the event loop polls, which it is sure to do between two immediates. */
const pollSignals = (): Promise<void> => setImmediate().then(() => setImmediate());

/**
 * Until it is closed, an interrupt does not end this process. The running pass is given its time to end, and then
 * `run` throws, so that a subcommand can undo its work in a `finally` or `catch`.
 */
export class TestCommand {
  readonly words: readonly string[];
  private interrupt: NodeJS.Signals | undefined;
  private scratch: string | undefined;
  private readonly noteInterrupt = (signal: NodeJS.Signals): void => void (this.interrupt ??= signal);

  constructor(words: readonly string[]) {
    this.words = words;
    for (const signal of INTERRUPTS) process.on(signal, this.noteInterrupt);
  }

  /** A new, empty folder, which is removed however the subcommand ends. */
  newFolder(): string {
    this.scratch ??= mkdtempSync(resolve(tmpdir(), 'ulpwise-'));
    return mkdtempSync(join(this.scratch, 'pass-'));
  }

  /** Runs the command once, with our module preloaded into each of its Node processes. */
  async run({ title, quiet = false, input = true, env = {} }: Pass = {}): Promise<PassResult> {
    await this.throwIfInterrupted();
    if (title !== undefined) printToStderr(title);
    const folder = this.newFolder();
    // Unlike a pipe, a file keeps the two streams in order, and no stray process can hold it open against us.
    const log = join(folder, 'output');
    const descriptor = openSync(log, 'a');
    const [program, ...args] = this.words;
    // It runs no shell, but for a `.cmd` file such as `npx` on Windows, for which it escapes each argument.
    const child = spawn(program, args, {
      stdio: quiet ? ['ignore', descriptor, descriptor] : [input ? 'inherit' : 'ignore', 'inherit', 'inherit'],
      env: preloadEnvironment(env, folder),
    });
    closeSync(descriptor);
    const stopForwarding = forwardInterrupts(child);
    const end = await new Promise<number | Error>((settle) => {
      child.on('error', settle).on('exit', (status, signal) => settle(status ?? statusAfter(signal!)));
    });
    stopForwarding();
    await this.throwIfInterrupted();
    if (typeof end !== 'number') throw new CannotRun(program, end);
    return { status: end, output: readFileSync(log, 'utf8') };
  }

  /** Removes the folders, lets interrupts end the process again, and gives the one that came, if any did. */
  async close(): Promise<NodeJS.Signals | undefined> {
    if (this.scratch !== undefined) rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
    await pollSignals();
    for (const signal of INTERRUPTS) process.off(signal, this.noteInterrupt);
    return this.interrupt;
  }

  /** It hears of one that came during synchronous work too. */
  private async throwIfInterrupted(): Promise<void> {
    await pollSignals();
    if (this.interrupt !== undefined) throw new Error(`ulpwise: interrupted by ${this.interrupt}.`);
  }
}
