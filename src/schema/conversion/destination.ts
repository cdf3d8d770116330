import type { Key } from '../../internal/objects.js';
import type { Shape } from '../shape.js';
import type { Origins } from './origins.js';

export interface Supplier {
  readonly origin: string;
  /** A layer of `data` gives a record whole, and `keys` are set one by one. */
  readonly gives: 'data' | 'keys' | 'defaults';
}

/** Where a value is being assigned. Most values never need their path or their record of origins, so those are made on demand. */
export class Destination {
  constructor(
    readonly supplier: Supplier,
    readonly shape: Shape,
    private record: Origins | undefined,
    private readonly parent: Destination | undefined = undefined,
    private readonly key: Key = '',
    /** Where an item lands, once the gaps in its list have closed. */
    private readonly slot: Key = key,
  ) {}

  get path(): Key[] {
    return this.parent === undefined ? [] : [...this.parent.path, this.key];
  }

  get origins(): Origins {
    this.record ??= this.parent!.origins.child(this.slot);
    return this.record;
  }

  below(key: Key, slot = key): Destination {
    return new Destination(this.supplier, this.shape.child(key), undefined, this, key, slot);
  }

  with(supplier: Supplier, shape = this.shape): Destination {
    return new Destination(supplier, shape, this.record, this.parent, this.key, this.slot);
  }
}
