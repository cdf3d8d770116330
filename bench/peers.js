import { readonly as vueReadonly } from '@vue/reactivity';
import { ObservableMembrane } from 'observable-membrane';

if (process.env.NODE_ENV !== 'production') {
  throw new Error('The peers must run in production mode: use run.js');
}

const membrane = new ObservableMembrane();

export const PROXY_PEERS = {
  vue: vueReadonly,
  'observable-membrane': (data) => membrane.getReadOnlyProxy(data),
};

export function deepFreeze(value) {
  for (const child of Object.values(value)) {
    if (typeof child === 'object' && child !== null) deepFreeze(child);
  }
  return Object.freeze(value);
}

export function createOnRead() {
  return new Proxy(
    {},
    { get: (target, key) => (key in target ? target[key] : (target[key] = createOnRead())) },
  );
}
