import { handlerBehind } from '../internal/proxies/handler.js';
import { type Adapter, adapterFor, type Call } from '../internal/proxies/methods.js';
import { View } from './view.js';

// An adapter makes the version of a method that a view hands out.

export const adapter = (call: Call<View>): Adapter => adapterFor(View, call, handlerBehind);

export const refused: Adapter = /* @__PURE__ */ adapter((view, _method, _args, name) => {
  throw view.refusal(`call ${String(name)} on`);
});

/** For a method whose result is new, and shares nothing with the source. */
export const callOnSource: Adapter = /* @__PURE__ */ adapter((view, method, args) =>
  method.apply(view.source, args),
);
