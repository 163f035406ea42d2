import { withField } from '../with-field.ts';

/** An error whose stack reaches the test's own frame, past ours and the runner's. */
export function errorWithLongStack(): Error {
  return withField(Error, 'stackTraceLimit', 50, () => new Error());
}

const RUNNERS_FRAME = /node_modules|__vitest_browser__|__ULPWISE_WATCH__/;

/** The frames of an error that was made in a matcher, from the one that called the runner. Without that, only the last. */
export function framesFromTest({ stack = '' }: Pick<Error, 'stack'>): string[] {
  const frames = stack.split('\n').filter((line) => /:\d+:\d+\)?$/.test(line));
  const inRunner = frames.findIndex((frame) => RUNNERS_FRAME.test(frame));
  return frames.slice(frames.findIndex((frame, at) => inRunner >= 0 && at > inRunner && !RUNNERS_FRAME.test(frame)));
}
