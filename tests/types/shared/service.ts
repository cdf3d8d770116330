// A second package, which sees only the declarations of the first.
import * as shared from 'library';
import type { Secret } from 'nestbox';
import type { ConfigOf } from 'nestbox/config';
import { z } from 'zod';
import { is } from './same.js';

const data = { db: { port: 1 }, tags: ['a'] };
const schema = z.object({ db: z.object({ port: z.number(), password: z.string() }) });

is<readonly string[]>()(shared.readonly(data).tags);
is<readonly string[]>()(shared.frozen(data).tags);
is<readonly string[]>()(shared.frozenInside(data).value.tags);
is<readonly string[]>()(shared.update(data, '').tags);
is<readonly string[]>()(shared.updateInside(data).value.tags);
is<readonly string[]>()(shared.without(data, '').tags);
is<string>()(shared.copyWith({ id: 1, name: 'a' }).name);
is<Secret<number>>()(shared.secret(data.db.port));
is<number>()(shared.get(data, 'db.port'));
is<string | null>()(shared.getOr(data, 'tags[0]', null));
is<number[]>()(shared.ensureInside<number>({}));
is<string[]>()(shared.clone(shared.frozen(data)).tags);
is<string[]>()(shared.toArray(shared.map(data)).tags);
is<string>()(shared.toOptions({ pw: shared.secret('' as string) }).pw);
is<boolean>()(shared.merge(data, { db: { ssl: true } }).db.ssl);
is<number>()(shared.parseQuery(data).db.port);
is<number>()(shared.parseQueryBy(schema).db.port);

is<number>()(shared.map(data).db.port);
is<number>()(shared.map(data).with('db.port', 2).get('db.port'));
is<number>()(shared.mapValue(data).db.port);
is<number>()(shared.mapGet(data, 'value.db.port'));
is<string[]>()(shared.mapExport(data).value.tags);
is<number>()(shared.mapFromJson<typeof data>('').db.port);
is<number>()(shared.bag<typeof data>().db.port);
is<number | undefined>()(shared.bagOf(schema).db.port);
is<number | undefined>()(shared.bagOfShape(schema.shape).db.port);
// @ts-expect-error
shared.map(data).db.port = 2;

const config = shared.load({ port: z.number() });
is<Secret<string>>()(config.token);
is<number>()(config.port);
// @ts-expect-error
void config.prot;
is<number>()(shared.loadDefaults(data).db.port);
is<Secret<string>>()(shared.loadBeside(data).token);
is<number>()(shared.loadBeside(data).own.db.port);
is<Secret<string>>()(shared.loadSpread(data).token);
is<ConfigOf<typeof schema>>()(shared.loadBy(schema));
is<Secret<string>>()(shared.loadWithSecrets(schema, ['db.password']).db.password);
is<boolean>()(shared.listSettings(schema)[0]!.required);
is<number>()(shared.float(1).valueOf());
