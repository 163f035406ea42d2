import { tagOf } from '../../runtime/intrinsics.ts';
import { kindOf } from '../kind.ts';
import type { Container, Fields } from './container.ts';
import { inClassOf, object } from './object.ts';

/** An error is compared by its name, message, cause and own keys. Its stack is left out. */
export const error: Container<AggregateError> = {
  fields(value) {
    const { name, message, cause, errors } = value;
    const fields: Fields = { name, message, ...(value as object) };
    if (cause !== undefined) fields.cause = cause;
    if (errors !== undefined) fields.errors = errors;
    delete fields.stack;
    return fields;
  },
  typeName: () => 'Error',
  // As under `toEqual`, one that only inherits from Error is an object to other objects.
  facing: (value, other) =>
    kindOf(other) === 'object' && !/^(Error|DOMException)$/.test(tagOf(value)) ? object : undefined,
  emptyCopy: (value) => inClassOf(value, new Error()),
};
