const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const unescaped = (xml) =>
  xml.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => (code ? String.fromCodePoint(code) : ENTITIES[name]));

/** The tests in a JUnit report. Bun and Deno write no other kind. */
export function testsInJUnit(report) {
  const cases = report.matchAll(/<testcase name="([^"]*)"[^>]*?(?:\/>|>(.*?)<\/testcase>)/gs);
  return [...cases].map(([, name, body = '']) => ({
    title: unescaped(name),
    status: body.includes('<failure') ? 'failed' : body.includes('<skipped') ? 'skipped' : 'passed',
    message: unescaped(body.replace(/<[^>]*>/g, '').trim()),
  }));
}
