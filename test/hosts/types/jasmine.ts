expect([0.3]).toBeCloseToDeep([jasmine.any(Number)]);
expect(1).withContext('the mean').not.toBeCloseToDeep(2, 3);
expect(new Float32Array(1)).toEqualUlps([0], 2, { dtype: 'float32' });
expect({ a: NaN }).toBeNaNAware({ a: NaN }, { atol: 0 });
expect([[1]]).toHaveShape(['batch', null]);
expect(JSON.parse('[1]')).toBeAllFinite();

// @ts-expect-error -- no expected value
expect(1).toBeCloseToDeep();
// @ts-expect-error -- a misspelt key
expect([1]).not.toBeCloseToDeep([1], { rtoll: 1e-3 });
// @ts-expect-error -- Jasmine has no snapshots
expect([1]).toMatchNumericSnapshot();
