/** A runner in watch mode never ends with the status of its tests, and many a `test` script starts one. */
const RUNNER = /[\\/]_?(vitest|jest|mocha)(\.[cm]?js)?$/;

const WATCH_FLAG = /^--(watch|watchAll|watch-all)(=true)?$/;

/** These overrule `-w` and a configuration file too. Vitest watches unless told not to: versions 1 and 2 even without a terminal. */
const RUN_ONCE: Readonly<Record<string, string | undefined>> = { vitest: '--run', mocha: '--no-watch' };

/** If `argv` is that of a runner, edits it so that the tests run once. */
export function leaveWatchMode(argv: string[]): void {
  const [, runner] = RUNNER.exec(argv.at(1) ?? '') ?? [];
  if (runner === undefined) return;
  const args = argv.splice(2).filter((word) => !WATCH_FLAG.test(word));
  const flag = RUN_ONCE[runner];
  if (flag !== undefined && !args.includes(flag))
    args.splice(args.includes('--') ? args.indexOf('--') : args.length, 0, flag);
  argv.push(...args);
}
