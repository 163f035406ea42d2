import { expect, test } from './host.js';
import { failsWith } from './support.js';

for (const [name, ...args] of [
  ['toMatchCloseSnapshot'],
  ['toMatchNumericSnapshot'],
  ['toMatchNumericInlineSnapshot', '[1]'],
  ['toMatchNumericFileSnapshot', 'a.npy'],
]) {
  test(`${name} is refused, under .not too`, async () => {
    await failsWith(() => expect([1])[name](...args), `${name} found no snapshot support here`, 'readNumeric');
    await failsWith(() => expect([1]).not[name](...args), `${name} cannot be used with .not`);
  });
}
