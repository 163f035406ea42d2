import { basename } from 'node:path';

/** A reporter for `node --test`: all tests, as one JSON list. */
export default async function* reporter(events) {
  const tests = [];
  for await (const { type, data } of events) {
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const status = data.skip || data.todo ? 'skipped' : type === 'test:pass' ? 'passed' : 'failed';
    tests.push({ file: basename(data.file), title: data.name, status, message: data.details.error?.message ?? '' });
  }
  yield JSON.stringify(tests);
}
