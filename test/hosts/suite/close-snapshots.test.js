import { changed, changing, steady } from './drift.js';
import { expect, test } from './host.js';
import { stage } from './stage.js';
import { failsWith } from './support.js';

/** The runner's own matcher writes the snapshots, and ours takes them over. */
const matcher = stage === 'first' ? 'toMatchSnapshot' : 'toMatchCloseSnapshot';

expect.addSnapshotSerializer({
  test: (value) => value?.metres !== undefined,
  serialize: ({ metres }) => `<${metres} m>`,
});

/** A real element where the host has a DOM. */
function drawing(x) {
  const markup = `<svg><path d="M0,${x}L1,2" fill="#1f77b4"></path></svg>`;
  return globalThis.document === undefined
    ? markup
    : Object.assign(document.createElement('div'), { innerHTML: markup });
}

test('within the bounds', async () => {
  expect({ x: steady, odd: [NaN, -0, 1n], f() {}, length: { metres: steady } })[matcher]();
  expect(drawing(steady))[matcher]('a hint');
  await expect(Promise.resolve([steady])).resolves[matcher]();
});

test(changing('a drawing'), () => {
  expect(drawing(changed))[matcher]();
});

test('.not is refused', () => failsWith(() => expect(1).not.toMatchCloseSnapshot(), 'cannot be used with .not'));
