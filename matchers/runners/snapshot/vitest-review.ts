/** Vitest 5's review of failed snapshots, in watch mode. It shows an error's `diff`, and writes its `meta.update`. */
import { nodeModule } from '../../../src/runtime/node-module.ts';
import { vitestWorker } from '../vitest-internals.ts';
import { findCall, type Position } from './inline-edits.ts';
import type { InlineCall, Review, SnapshotResult } from './running-test.ts';
import { errorWithLongStack, framesFromTest } from './stack-frames.ts';

/** An object literal in which no string or comment hides a brace. */
const PLAIN_OBJECT = /^\{(?:[^'"`/]|'[^'{}\\]*'|"[^"{}\\]*")*\}\s*,\s*$/;

/** Whether Vitest's own writer would find the text of an inline call. Past any other precision, it breaks the file. */
export function canVitestRewrite(update: Review['update'], call: InlineCall): boolean {
  const fs = nodeModule('node:fs');
  if (call.text === undefined || fs?.existsSync(update.file) !== true) return false;
  const source = fs.readFileSync(update.file, 'utf8');
  const found = findCall(source, { ...(update as Review['update'] & Position), call, text: call.text });
  if (typeof found !== 'object') return false;
  const beforeText = source.slice(found.open, found.args.at(-1)!.start).trimStart();
  return beforeText === '' || PLAIN_OBJECT.test(beforeText);
}

/** Vitest shows an error's first frame as its source. */
function errorAtTest(message: string): Error {
  const stack = [`Error: ${message}`, ...framesFromTest(errorWithLongStack())].join('\n');
  return Object.assign(new Error(message), { stack });
}

/** A mismatch as Vitest would throw it. `label` is the second argument of `expect`. */
export function errorFor(result: SnapshotResult, label: string | undefined, firstLine?: string): Error {
  const message = result.message();
  const end = message.indexOf('\n');
  const [head, report] = [(label ? `${label}: ` : '') + (firstLine ?? message.slice(0, end)), message.slice(end)];
  const { meta, actual, expected } = result;
  const context = meta && { __vitest_error_context__: { meta } };
  if (!needsDiff(result)) {
    return Object.assign(errorAtTest(head + report), context, 'actual' in result && { actual, expected });
  }
  // A terminal prints the diff below the message. The review leaves out its first three lines, up to the headline.
  const isTerminal = (globalThis.process as Partial<NodeJS.Process> | undefined)?.env?.FORCE_TTY === 'true';
  return Object.assign(errorAtTest(isTerminal ? head : head + report), context, { diff: report });
}

/** Whether the review needs the report as the `diff`, which a matcher's result cannot carry. */
export function needsDiff(result: SnapshotResult): boolean {
  return result.meta !== undefined && !('actual' in result) && vitestWorker()?.config?.watch === true;
}
