// This follows matchers.ts, in the same file.
expect({ a: 1, b: [1] }).toEqual({ a: expect.toBeCloseToDeep(1, { atol: 1 }), b: expect.toHaveShape([1]) });
expect([1, 2, 3]).toEqual([expect.toEqualUlps(1, 2), expect.toBeNaNAware(2), expect.toBeAllFinite()]);
expect({ a: 1 }).toEqual({ a: expect.not.toBeCloseToDeep(2) });
expect({ a: 1 }).toBeCloseToDeep({ a: expect.any(Number) });

// @ts-expect-error -- a misspelt key
expect.toBeCloseToDeep(1, { rtoll: 1 });
// @ts-expect-error -- the count is a number
expect.not.toEqualUlps(1, '2');
