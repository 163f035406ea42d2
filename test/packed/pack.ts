import { packAndLink } from '../../scripts/packed.js';

/** Packs once for all tests of the packed package. */
export default function setup(project) {
  const { root, remove } = packAndLink();
  project.provide('packedRoot', root);
  return remove;
}
