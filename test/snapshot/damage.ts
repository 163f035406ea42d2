import fc from 'fast-check';

/** Copies of some samples, as lists of bytes or characters, with a few pieces cut, overwritten, inserted or repeated. */
export function damaged(samples, filler) {
  const edit = fc.tuple(fc.constantFrom('cut', 'drop', 'set', 'insert', 'repeat'), fc.nat(), fc.nat(12), filler);
  return fc
    .tuple(fc.noBias(fc.constantFrom(...samples)), fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) => {
      const items = [...sample];
      for (const [kind, place, count, item] of edits) {
        const at = place % (items.length + 1);
        if (kind === 'cut') items.length = at;
        else if (kind === 'drop') items.splice(at, count + 1);
        else if (kind === 'repeat') items.splice(at, 0, ...items.slice(at, at + count + 1));
        else items.splice(at, kind === 'set' ? 1 : 0, item);
      }
      return items;
    });
}
