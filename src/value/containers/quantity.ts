import { Quantity } from '../../adapters/quantity.ts';
import type { Container } from './container.ts';

export const quantity: Container<Quantity> = {
  noun: 'the quantity',
  inner: ({ value }) => value,
  typeName: ({ unit }) => unit,
  emptyCopy: ({ unit }) => new Quantity(undefined, unit),
  fill: (copy, [{ value }]) => void Object.assign(copy, { value }),
};
