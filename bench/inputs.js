export const QUERY =
  'q=red+shoes&page=2&limit=20&sort=price&filter[price][min]=10&filter[price][max]=90&filter[brand]=caf%C3%A9&tags[0]=new&tags[1]=sale';
export const defaults = {
  q: '',
  page: 1,
  limit: 10,
  sort: '',
  filter: { price: { min: 0, max: 0 }, brand: '' },
  tags: [''],
};

/** Sections of ten settings, with a variable for one in each. */
export function settings(count) {
  const section = (make) =>
    Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`limit${index}`, make(index)]));
  const sections = (make) =>
    Object.fromEntries(
      Array.from({ length: count / 10 }, (_, index) => [`part${index}`, section((key) => make(index, key))]),
    );
  return {
    defaults: sections(() => 1),
    schema: sections((part, key) => ({ default: 1, format: Number, env: `APP_PART${part}__LIMIT${key}` })),
    from: Object.fromEntries(
      Array.from({ length: count / 10 }, (_, index) => [`APP_PART${index}__LIMIT3`, '2']),
    ),
  };
}
