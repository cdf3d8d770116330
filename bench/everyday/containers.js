// The two containers, views and frozen data.
import convict from 'convict';
import { copy } from 'fast-copy';
import { freeze, produce } from 'immer';
import { klona } from 'klona';
import lodash from 'lodash';
import { create } from 'mutative';
import {
  env,
  frozen,
  loadConfig,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  update,
  without,
} from '../nestbox.js';
import { createOnRead, PROXY_PEERS } from '../peers.js';
import { peerMerge } from './data.js';
import { holderIn, read } from './inputs.js';

const sealed = (data) => freeze(klona(data), true);
const readOnce = (protect) => (sample) => read(protect(sample.data), sample.keys);

/** V8 learns how long the objects of each literal live, so each subject gets its own copy of the inputs' code. */
async function firstRead(name, wrap) {
  const { SAMPLES } = await import(`./inputs.js?${name}`);
  return (index) => read(wrap(SAMPLES[index].load()), SAMPLES[index].keys);
}

const withSample = (sample) => sample;

const inEachForm = (sample) => ({
  ...sample,
  state: frozen(sample.data),
  map: new ReadOnlyMap(sample.data),
  bag: new RecursiveArrayAccess(sample.data),
  immutable: sealed(sample.data),
  plain: sample.load(),
});

const changing = (change) => ({
  immer: ({ immutable, keys }) =>
    produce(immutable, (draft) => void change(holderIn(draft, keys), keys.at(-1))),
  mutative: ({ data, keys }) => create(data, (draft) => void change(holderIn(draft, keys), keys.at(-1))),
});

const WRITERS = [
  (bag) => {
    bag.filter.price.min = 10;
    bag.filter.price.max = 20;
    bag.page.size = 5;
    bag.sort.by = 'name';
    return bag.page.size;
  },
  (bag) => {
    bag.spec.template.metadata.labels.app = 'web';
    bag.spec.replicas = 2;
    bag.metadata.name = 'web';
    bag.metadata.labels.tier = 'front';
    return bag.spec.replicas;
  },
  (bag) => {
    bag.rows[0].name = 'tea';
    bag.rows[0].count = 2;
    bag.rows[1].name = 'cup';
    bag.total.cents = 900;
    return bag.rows[1].name;
  },
];

function loading({ data }) {
  const schemaOf = (value, name) =>
    lodash.isPlainObject(value)
      ? lodash.mapValues(value, (child, key) => schemaOf(child, `${name}__${key}`))
      : { default: value, env: name.replace('__', '_').toUpperCase() };
  return {
    defaults: { ...data, port: 80 },
    schema: schemaOf({ ...data, port: 80 }, 'APP'),
    from: { APP_PORT: '81' },
  };
}

export const CONTAINER_CONTESTS = {
  freezing: { ours: { frozen }, peers: { 'klona and immer': sealed }, target: 0.95 },
  'a new map and one read': {
    ours: { ReadOnlyMap: readOnce((data) => new ReadOnlyMap(data)) },
    peers: { 'klona and immer': readOnce(sealed) },
    input: withSample,
    target: 0.65,
  },
  'a new view and one read': {
    ours: { readonly: await firstRead('readonly', readonly) },
    peers: {
      vue: await firstRead('vue', PROXY_PEERS.vue),
      'observable-membrane': await firstRead('membrane', PROXY_PEERS['observable-membrane']),
    },
    input: (_sample, index) => index,
  },
  'a changed version': {
    ours: {
      update: ({ state, path }) => update(state, path, () => 0),
      'map.with': ({ map, path }) => map.with(path, 0),
    },
    peers: changing((holder, key) => (holder[key] = 0)),
    input: inEachForm,
  },
  'a version without a key': {
    ours: {
      without: ({ state, path }) => without(state, path),
      'map.without': ({ map, path }) => map.without(path),
    },
    peers: changing((holder, key) => delete holder[key]),
    input: inEachForm,
  },
  'a merged version': {
    ours: { 'map.merge': ({ map, layer }) => map.merge(layer) },
    peers: { '@fastify/deepmerge and immer': ({ data, layer }) => freeze(peerMerge(data, layer), true) },
    input: inEachForm,
  },
  "a container's path": {
    ours: { 'map.get': ({ map, path }) => map.get(path), 'bag.get': ({ bag, path }) => bag.get(path) },
    peers: { lodash: ({ data, path }) => lodash.get(data, path) },
    input: inEachForm,
  },
  "testing a container's path": {
    ours: { 'map.has': ({ map, path }) => map.has(path), 'bag.has': ({ bag, path }) => bag.has(path) },
    peers: { lodash: ({ data, path }) => lodash.has(data, path) },
    input: inEachForm,
  },
  "a container's data": {
    ours: { 'map.toArray': ({ map }) => map.toArray(), 'bag.toArray': ({ bag }) => bag.toArray() },
    peers: { klona: ({ data }) => klona(data) },
    input: inEachForm,
    target: { 'bag.toArray': 0.6 },
  },
  "a container's copy": {
    ours: { 'map.clone': ({ map }) => map.clone(), 'bag.clone': ({ bag }) => bag.clone() },
    peers: { 'fast-copy': ({ data }) => copy(data) },
    input: inEachForm,
    target: { 'bag.clone': 0.8 },
  },
  "a container's JSON": {
    ours: { ReadOnlyMap: ({ map }) => JSON.stringify(map), bag: ({ bag }) => JSON.stringify(bag) },
    peers: { 'plain data': ({ data }) => JSON.stringify(data) },
    input: inEachForm,
    target: 0.7,
  },
  'a new bag from data': {
    ours: { bag: (data) => new RecursiveArrayAccess(data) },
    peers: { 'fast-copy': copy },
  },
  'a new bag and four nested writes': {
    ours: { bag: (write) => write(new RecursiveArrayAccess()) },
    peers: { 'create-on-read Proxy': (write) => write(createOnRead()) },
    inputs: WRITERS,
    target: 1,
  },
  "writing a bag's path": {
    ours: { 'bag.set': ({ bag, path }) => Boolean(bag.set(path, 1)) },
    peers: { lodash: ({ plain, path }) => Boolean(lodash.set(plain, path, 1)) },
    input: inEachForm,
  },
  "removing a bag's path": {
    ours: { 'bag.delete': ({ bag, path }) => bag.set(path, 1).delete(path) },
    peers: { lodash: ({ plain, path }) => lodash.unset(lodash.set(plain, path, 1), path) },
    input: inEachForm,
    answerOf: Boolean,
  },
  'merging into a bag': {
    ours: { 'bag.merge': ({ bag, layer }) => bag.merge(layer) },
    peers: {
      lodash: ({ plain, layer }) =>
        lodash.mergeWith(plain, layer, (_old, value) => (Array.isArray(value) ? [...value] : undefined)),
    },
    input: inEachForm,
  },
  loading: {
    ours: {
      loadConfig: ({ defaults, from }) => loadConfig({ defaults, layers: [env('APP', { from })] }).port,
    },
    peers: { convict: ({ schema, from }) => convict(schema, { env: from, args: [] }).validate().get('port') },
    input: loading,
  },
};
