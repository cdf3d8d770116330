import { z } from 'zod';
import { runContests } from '../contests.js';
import { DATA, leafPaths, manyShapes, scatteredPaths } from '../data.js';
import { defaults, QUERY, settings } from '../inputs.js';
import * as current from '../nestbox.js';
import { buildRelease, libraryIn } from '../release.js';

const released = await libraryIn(buildRelease());

/** `make(library, data)` gives the function to time, so that each library works on what it has made itself. */
function beside(target, make, sets) {
  const subject = (library) => {
    const prepared = new WeakMap();
    return (data) => (prepared.get(data) ?? prepared.set(data, make(library, data)).get(data))();
  };
  return { ours: { now: subject(current) }, peers: { release: subject(released) }, target, sets };
}

const onData = (name) => beside(0.9, (library, data) => () => library[name](data));

function reading(protect) {
  return beside(0.9, (library, data) => {
    const [view, paths] = [protect(library, data), scatteredPaths(data, 1000)];
    return () => paths.map((path) => path.reduce((holder, key) => holder[key], view));
  });
}

function changing(protect, change) {
  return beside(0.9, (library, data) => {
    const [state, path] = [protect(library, data), scatteredPaths(data, 2)[1]];
    return () => change(library, state, path);
  });
}

const sealed = (library, data) => new library.ReadOnlyMap(data);
const ONE_QUERY = { 'nine parameters': () => ({ query: QUERY }) };
const HUNDRED_SETTINGS = { '100 settings': () => settings(100) };
const schemaOf = (value) => {
  if (Array.isArray(value)) return z.array(schemaOf(value[0]));
  if (typeof value !== 'object') return z[typeof value]().default(value);
  return z.object(Object.fromEntries(Object.entries(value).map(([key, child]) => [key, schemaOf(child)])));
};

function querying(options) {
  return beside(
    0.9,
    (library, { query }) =>
      () =>
        library.parseQuery(query, options),
    ONE_QUERY,
  );
}

function loading(optionsFor) {
  const make = ({ loadConfig, env }, input) => {
    const options = optionsFor(input.defaults);
    return () => loadConfig({ ...options, layers: [env('APP', { from: input.from })] });
  };
  return beside(0.9, make, HUNDRED_SETTINGS);
}

await runContests(
  {
    'building frozen': beside(0.9, (library, data) => () => library.frozen(data)),
    'building ReadOnlyMap': beside(0.9, (library, data) => () => sealed(library, data)),
    'reading readonly': reading((library, data) => library.readonly(data)),
    'reading ReadOnlyMap': reading(sealed),
    'building a ReadOnlyMap and reading each leaf once': beside(0.9, (library, data) => {
      const paths = leafPaths(data);
      return () => {
        const config = sealed(library, data);
        return paths.map((path) => path.reduce((holder, key) => holder[key], config));
      };
    }),
    'updating frozen': changing(
      (library, data) => library.frozen(data),
      (library, state, path) => library.update(state, path, () => -1),
    ),
    'updating ReadOnlyMap': changing(sealed, (_library, state, path) => state.with(path, -1)),
    'walking toArray': onData('toArray'),
    'walking toOptions': onData('toOptions'),
    'walking clone': onData('clone'),
    'walking flatten': onData('flatten'),
    'walking unflatten': beside(0.9, (library, data) => {
      const pairs = library.flatten({ data }, { separator: '|' });
      return () => library.unflatten(pairs, { separator: '|' });
    }),
    'walking stringify': onData('stringify'),
    'walking equals': beside(0.9, (library, data) => {
      const twin = structuredClone(data);
      return () => library.equals(data, twin);
    }),
    'walking merge': beside(0.9, (library, data) => {
      const layers = [{ ...data }, { ...structuredClone(data) }];
      return () => library.merge(...layers);
    }),
    'the first export': beside(0.9, (library, data) => () => library.toArray(library.frozen(data))),
    'input, a query without types': querying({}),
    'input, a query with defaults': querying({ defaults }),
    'input, a query with a schema': querying({ schema: schemaOf(defaults) }),
    'input, variables with defaults': loading((given) => ({ defaults: given })),
    'input, variables with a schema': loading((given) => ({ schema: schemaOf(given) })),
  },
  { ...DATA, 'many shapes': manyShapes },
);
