import { PathError } from '../core/errors.js';
import { copyLayers } from '../tree/merge.js';

/** The layers for a container's `merge`. One of the other shape would silently replace all that it holds. */
export function layersFor(data: object, layers: readonly unknown[]): object[] {
  const copies = copyLayers(layers);
  if (copies.every((layer) => Array.isArray(layer) === Array.isArray(data))) return copies;
  const shape = Array.isArray(data) ? 'an array' : 'an object';
  throw new PathError('merge into', [], `it is ${shape}, so each layer must be ${shape} too`);
}
