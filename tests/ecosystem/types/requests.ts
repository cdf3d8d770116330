// Compiled, never run. A line under @ts-expect-error fails the test if it compiles.
import type { estypes } from '@elastic/elasticsearch';
import type { Deployment } from 'kubernetes-types/apps/v1.js';
import type { Filter, UpdateFilter } from 'mongodb';
import { ensure } from 'nestbox';
import type { OpenAPIV3 } from 'openapi-types';

export const deployment: Deployment = {};
ensure(deployment, 'metadata.labels').app = 'web';
ensure(deployment, 'spec').replicas = 2;
ensure(deployment, 'spec.template.spec').containers = [{ name: 'web' }];
ensure(deployment, 'spec.template.spec.containers[0].resources.limits').cpu ??= '1';
ensure(deployment, 'spec.template.spec.containers[0].ports', []).push({ containerPort: 80 });
// @ts-expect-error
ensure(deployment, 'spec.tempalte.spec');
// @ts-expect-error
ensure(deployment, 'spec.replicas', '2');

export const search: estypes.SearchRequest = {};
ensure(search, 'query.bool.must', []).push({ match: { title: 'a' } });
ensure(search, 'query.bool.filter[]', { term: { status: 'open' } });
ensure(search, 'query.bool').minimum_should_match = 1;
ensure(search, 'aggs').byDay = { date_histogram: { field: 'at', calendar_interval: 'day' } };
ensure(search, 'aggs.byDay.aggs.total.sum').field = 'cents';
// @ts-expect-error
ensure(search, 'query.bool.msut', []);
// @ts-expect-error
ensure(search, 'query.bool.must', []).push({ mtach: { title: 'a' } });

interface User {
  name: string;
  age: number;
  tags: string[];
}

export const filter: Filter<User> = {};
ensure(filter, 'age').$gte = 18;
ensure(filter, 'name').$in = ['a'];
ensure(filter, '$or', []).push({ name: 'a' });
// @ts-expect-error
ensure(filter, 'age').$gte = '18';

export const update: UpdateFilter<User> = {};
ensure(update, '$set.name', 'a');
ensure(update, '$inc.age', 1);
ensure(update, '$push.tags.$each', []);
// @ts-expect-error
ensure(update, '$set.name', 1);

declare const api: OpenAPIV3.Document;
ensure(api, ['paths', '/pets', 'get', 'responses'])['200'] = { description: 'The pets' };
// @ts-expect-error
ensure(api, ['paths', '/pets', 'got', 'responses']);
