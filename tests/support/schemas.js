import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';

/** One schema in each library, with no coercion. */
export const SCHEMAS = {
  zod: z.object({
    db: z.object({
      poolMax: z.number().max(100),
      ssl: z.boolean().default(true),
      password: z.string().regex(/^\w+$/),
    }),
    mode: z.union([z.number(), z.literal('auto')]).optional(),
    since: z.date().optional(),
    id: z.bigint().optional(),
    ports: z.array(z.number()).optional(),
    limits: z.record(z.string(), z.number()).optional(),
  }),
  valibot: toStandardJsonSchema(
    v.object({
      db: v.object({
        poolMax: v.pipe(v.number(), v.maxValue(100)),
        ssl: v.optional(v.boolean(), true),
        password: v.pipe(v.string(), v.regex(/^\w+$/)),
      }),
      mode: v.optional(v.union([v.number(), v.literal('auto')])),
      since: v.optional(v.date()),
      id: v.optional(v.bigint()),
      ports: v.optional(v.array(v.number())),
      limits: v.optional(v.record(v.string(), v.number())),
    }),
  ),
  arktype: type({
    db: { poolMax: 'number <= 100', ssl: 'boolean = true', password: /^\w+$/ },
    'mode?': "number | 'auto'",
    'since?': 'Date',
    'id?': 'bigint',
    'ports?': 'number[]',
    'limits?': 'Record<string, number>',
  }),
};

/** The schema behind a front that tells nothing about it, like that of a library which nestbox has never met. */
export const unknownVendor = (schema) => ({
  '~standard': { version: 1, vendor: 'other', validate: (value) => schema['~standard'].validate(value) },
});
