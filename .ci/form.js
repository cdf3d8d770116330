import { buffer } from 'node:stream/consumers';
import { test } from 'uvu';
import { parseQuery } from '../dist/cjs/index.mjs';
import { same } from '../tests/support/assert.js';
import { visit } from './chromium.js';

const page = (attributes) => `<!doctype html><meta charset="utf-8"><form action="/sent" ${attributes}>
  <input name="title" value="007 é&amp;+">
  <input type="checkbox" name="ticked" checked> <input type="checkbox" name="unticked">
  <input type="hidden" name="on" value="0"> <input type="checkbox" name="on" value="1" checked>
  <input type="hidden" name="off" value="0"> <input type="checkbox" name="off" value="1">
  <input type="number" name="age"> <input type="date" name="day" value="2020-02-29">
  <select multiple name="sizes"><option>1<option selected>2</select>
  ${[0, 1, 2].map((row) => `<p id="row${row}"><input name="rows[${row}][count]" value="${row}"></p>`).join('')}
  <input type="file" name="photo"> <input type="file" name="cv">
</form><script>
  const [form] = document.forms;
  row1.remove();
  const chosen = new DataTransfer();
  chosen.items.add(new File([Uint8Array.of(0xff, 0)], 'a.png'));
  form.photo.files = chosen.files;
  form.submit();
</script>`;

const defaults = {
  title: '',
  ticked: false,
  unticked: false,
  on: false,
  off: true,
  age: 18,
  day: new Date(0),
  sizes: [0],
  rows: [{ count: 0 }],
  cv: null,
};
const expected = {
  ...defaults,
  title: '007 é&+',
  ticked: true,
  on: true,
  off: false,
  day: new Date('2020-02-29'),
  sizes: [2],
  rows: [{ count: 0 }, { count: 2 }],
};

function submit(attributes, read) {
  return visit(async (request, response, finish) => {
    if (request.url.startsWith('/sent')) finish(await read(request));
    response.setHeader('content-type', 'text/html').end(request.url === '/' ? page(attributes) : '');
  });
}

test('a form that Chromium sends as a query', async () => {
  const url = await submit('', (request) => new URL(request.url, 'http://localhost'));
  same(parseQuery(url, { defaults }), { ...expected, cv: '' });
});

test('a form that Chromium sends with a file', async () => {
  const form = await submit('method="post" enctype="multipart/form-data"', async (request) =>
    new Response(await buffer(request), { headers: request.headers }).formData(),
  );
  const { photo, ...fields } = parseQuery(form, { defaults: { ...defaults, photo: null } });
  same(fields, expected);
  same([photo.name, new Uint8Array(await photo.arrayBuffer())], ['a.png', Uint8Array.of(0xff, 0)]);
});

test.run();
