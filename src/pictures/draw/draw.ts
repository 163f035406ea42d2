import type { Sample } from '../sample.ts';
import { titleOf } from './caption.ts';
import { drawCurves } from './curves.ts';
import { drawHeatMap } from './heat-map.ts';
import { drawImages } from './images.ts';

export interface Picture {
  readonly title: string;
  readonly svg: string;
}

export function draw(sample: Sample): Picture {
  const title = titleOf(sample);
  if (sample.kind === 'vector') return { title, svg: drawCurves(sample) };
  return { title, svg: sample.kind === 'matrix' ? drawHeatMap(sample) : drawImages(sample) };
}
