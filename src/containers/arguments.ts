import { fieldsOfForm } from '../data/flat/parameter-tree.js';
import { PathError } from '../internal/errors.js';
import { commonKindOf, isPlainKind } from '../internal/kinds/kinds.js';
import { isForm } from '../internal/kinds/records.js';
import { asRootData, dataOfLayers } from '../internal/kinds/root-data.js';

/** The layers to merge into a container's data. One of the other sort would silently replace all of it. */
export function layersFor(data: object, given: readonly unknown[]): object[] {
  const layers = dataOfLayers(given);
  if (layers.some((layer) => Array.isArray(layer) !== Array.isArray(data))) {
    const sort = Array.isArray(data) ? 'an array' : 'an object';
    throw new PathError('merge into', [], `it is ${sort}, so each layer must be ${sort} too`);
  }
  return layers;
}

/** What a container's constructor is to copy. */
export function containerData(data: unknown, className: string): object {
  if (isPlainKind(commonKindOf(data))) return data as object;
  return isForm(data) ? fieldsOfForm(data) : asRootData(data, `The data of a ${className}`);
}
