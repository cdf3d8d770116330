// The timed code. It is imported anew for each subject, so that no two share a call site.

export const REPEATS = 1000;

export function samePath(config) {
  let total = 0;
  for (let count = 0; count < REPEATS; count++) total += config.db.pool.max;
  return total;
}

export function sameField(order) {
  let total = 0;
  for (let count = 0; count < REPEATS; count++) total += order.cents;
  return total;
}

export function variedPaths(data, paths) {
  let total = 0;
  for (const path of paths) {
    let value = data;
    for (let depth = 0; depth < path.length; depth++) value = value[path[depth]];
    total += typeof value === 'string' ? value.length : 1;
  }
  return total;
}

export function forOf(countries) {
  let total = 0;
  for (const country of countries) total += country.area;
  return total;
}

export const map = (countries) => countries.map((country) => country.area);

export const reduce = (countries) => countries.reduce((total, country) => total + country.area, 0);

export const call = (run, input) => run(input);

export const callEach = (run, inputs) => inputs.map((input) => run(input));

export const getEach = (get, data, paths) => paths.map((path) => get(data, path));

export function writeNewBranches(create, names) {
  const bag = create();
  for (const name of names) bag.types[name].seen.count = 1;
  return bag;
}

export function writeSmallBag(create) {
  const bag = create();
  bag.filter.price.min = 10;
  bag.filter.price.max = 20;
  bag.page.size = 5;
  return bag;
}

export function writeExisting(bag) {
  for (let count = 0; count < REPEATS; count++) bag.filter.price.min = count;
  return bag;
}

export function sumByKey(map, keys) {
  let total = 0;
  for (let index = 0; index < keys.length; index++) total += map.get(keys[index]);
  return total;
}

export function sumOfEntries(map) {
  let total = 0;
  for (const [, value] of map) total += value;
  return total;
}
