import { geoCentroid, geoCircle, geoDistance, geoMercator, geoPath, geoRotation } from 'd3-geo';
import { arc, curveCatmullRom, curveMonotoneX, line, pie, stack, stackOffsetExpand } from 'd3-shape';
import { describe, expect, test } from 'vitest';

describe('d3-shape', () => {
  // Without `digits(null)`, d3 rounds to three decimals. With it, this path starts 'M6.123233995736766e-15,-100'.
  const ring = arc().digits(null).innerRadius(50).outerRadius(100);

  test('a quarter of a ring is the path that one would write by hand', () => {
    const path = ring({ startAngle: 0, endAngle: Math.PI / 2 });
    const byHand = 'M0,-100A100,100,0,0,1,100,0L50,0A50,50,0,0,0,0,-50Z';
    expect(path).not.toBe(byHand);
    expect(path).toBeCloseToDeep(byHand, { numbersInText: true });
  });

  test('an arc that sweeps the other way fails, however loose the bound', () => {
    const path = ring({ startAngle: 0, endAngle: Math.PI / 2 });
    const otherSweep = 'M0,-100A100,100,0,0,0,100,0L50,0A50,50,0,0,0,0,-50Z';
    expect(path).not.toBeCloseToDeep(otherSweep, { numbersInText: true, atol: 5 });
  });

  test('a monotone curve stays in the box of its points, and a Catmull–Rom spline overshoots', () => {
    const step = [
      [0, 0],
      [10, 0],
      [20, 30],
      [30, 30],
    ];
    expect(line().curve(curveMonotoneX)(step)).toBeAllBetween(0, 30, { numbersInText: true });
    expect(line().curve(curveCatmullRom)(step)).not.toBeAllBetween(0, 30, { numbersInText: true });
  });

  test('slices have rounded angles and exact indices', () => {
    const slices = [
      { index: 1, startAngle: 4.19, endAngle: 6.28 },
      { index: 0, startAngle: 0, endAngle: 4.19 },
    ];
    expect(pie()([1, 2])).toBeCloseToDeep(slices, { decimals: 2, exactIntegers: true, partial: true });
  });

  test('every column of a normalised stack ends at 1', () => {
    const sales = [
      { apples: 0.1, pears: 0.2, plums: 0.7 },
      { apples: 3, pears: 11, plums: 5 },
    ];
    const layers = stack().keys(['apples', 'pears', 'plums']).offset(stackOffsetExpand)(sales);
    expect(layers.at(-1).map(([, top]) => top)).toBeAllCloseTo(1);
  });
});

describe('d3-geo', () => {
  const longitudeWraps = { byPath: { '[0]': { period: 360 } } };

  test('the date line is at both 180° and −180°', () => {
    const centre = geoCentroid({
      type: 'MultiPoint',
      coordinates: [
        [179, 0],
        [-179, 0],
      ],
    });
    expect(centre).toBeCloseToDeep([180, 0], longitudeWraps);
    expect(centre).toBeCloseToDeep([-180, 0], longitudeWraps);
    expect(geoRotation([90, 0])([100, 10])).toBeCloseToDeep([190, 10], longitudeWraps);
  });

  test("Mercator's path follows the textbook formula", () => {
    const path = geoPath(geoMercator().scale(100).translate([0, 0]).precision(0));
    const route = {
      type: 'LineString',
      coordinates: [
        [0, 0],
        [90, 45],
      ],
    };
    const [x, y] = [100 * (Math.PI / 2), -100 * Math.asinh(Math.tan(Math.PI / 4))];
    expect(path(route)).toBeCloseToDeep(`M0,0L${x},${y}`, { numbersInText: true, decimals: 3 });
  });

  test('every point of a circle is one radius from its centre', () => {
    const lisbon = [-9.14, 38.72];
    const [outline] = geoCircle().center(lisbon).radius(10)().coordinates;
    expect(outline.map((point) => geoDistance(point, lisbon))).toBeAllCloseTo((10 * Math.PI) / 180);
  });
});
