import { CycleError, LimitError, PathError } from '../core/errors.js';
import { isObject, type Key } from '../core/objects.js';
import type { Place } from '../core/place.js';
import { Walk } from '../core/walk.js';
import { isReadonly, unwrap } from '../core/wrapper.js';
import { builtinOf } from '../values/builtins.js';
import { isCollectionKind, isKeptKind, isLive, type Kind, kindOf } from '../values/kinds.js';
import { isSecret } from '../values/secret.js';
import { withPrototypeOf } from '../values/shallow-copy.js';
import { GraphCopier } from './graph-copier.js';
import { DATA_FORECAST } from './layer-copier.js';
import type { Options } from './options-type.js';
import { TreeCopier } from './tree-copier.js';

function original(instance: object, path: () => Key[]): object {
  if (!isReadonly(instance)) return instance;
  throw new PathError(
    'export',
    path(),
    "it is behind a view from another installed copy of nestbox; use that copy's toOptions()",
  );
}

class OptionsCopier extends TreeCopier {
  protected copyOther(value: object, key: Key): unknown {
    const source = unwrap(value);
    if (!isObject(source)) return source;
    if (isSecret(source)) return this.walk.replacing(key, () => this.copy(source.reveal(), key));
    const kind = kindOf(source);
    if (isKeptKind(kind)) return source;
    if (isLive(source, kind)) return original(source, () => this.walk.pathTo(key));
    if (isCollectionKind(kind)) {
      return withPrototypeOf(source, this.copyCollection(source, kind, key, source));
    }
    return kind === 'error'
      ? withPrototypeOf(source, this.copyError(source, key))
      : builtinOf(kind).copy(source);
  }
}

/** The same for data that is no tree. Its record of what it has copied halves the speed. */
class GraphOptionsCopier extends GraphCopier {
  protected copyInstance(source: object, _kind: Kind, place: Place): object {
    return original(source, () => place.path());
  }

  protected override copyKept(value: object, parent: Place | undefined, key: Key): unknown {
    return isSecret(value) ? this.copy(value.reveal(), parent, key) : value;
  }
}

/**
 * Anything, in the form that another library needs: writable copies of the data, the original of every class
 * instance and handle, and the value of every secret. It is the one deliberate way through a view.
 *
 * @example
 * const config = new ReadOnlyMap({ tls: { key: Buffer.from('k') } });
 * ArrayBuffer.isView(toOptions(config.tls).key); // => true
 */
export function toOptions<T>(value: T): Options<T> {
  try {
    return new OptionsCopier(new Walk('export', {}, DATA_FORECAST)).run(value) as Options<T>;
  } catch (error) {
    if (!(error instanceof CycleError || error instanceof LimitError)) throw error;
    return new GraphOptionsCopier().run(value) as Options<T>;
  }
}
