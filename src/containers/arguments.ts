import { PathError } from '../core/errors.js';
import { fieldsOfForm } from '../query/query-tree.js';
import { LayerCopier } from '../tree/layer-copier.js';
import { isForm } from '../values/records.js';
import { asRootData, dataOfLayers } from '../values/root-data.js';

/**
 * Private copies of the layers for a container's `merge`, so that whatever is wrong with them shows before
 * anything is changed. One of the other shape would silently replace all that the container holds.
 */
export function layersFor(data: object, layers: readonly unknown[]): object[] {
  const copier = new LayerCopier('merge', {});
  const copies = dataOfLayers(layers).map((layer) => copier.run(layer) as object);
  if (copies.every((layer) => Array.isArray(layer) === Array.isArray(data))) return copies;
  const shape = Array.isArray(data) ? 'an array' : 'an object';
  throw new PathError('merge into', [], `it is ${shape}, so each layer must be ${shape} too`);
}

/** What a container's constructor is to copy. */
export function containerData(data: unknown, className: string): object {
  return isForm(data) ? fieldsOfForm(data) : asRootData(data, `The data of a ${className}`);
}
