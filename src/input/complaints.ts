import type { Shape } from '../shape/shape.js';
import { mismatch, type ScalarType } from '../shape/value-types.js';
import { DECIMAL, SCALARS } from './scalars.js';

// What Kubernetes and Docker put in NAME_PORT for each service.
const SERVICE_LINK = /^(tcp|udp|sctp):\/\/\S+:\d+$/;

/** What is wrong with text that has none of the wanted types. */
export function complaintAbout(text: string, shape: Shape): string {
  const trimmed = text.trim();
  const scalars = shape.types.flatMap((type) => SCALARS[type as ScalarType] ?? []);
  if (scalars.length === 0) return mismatch(shape.types, 'text');
  if (shape.wants('number') && DECIMAL.test(trimmed)) return 'the number is too long to be exact';

  const expected = `it must be ${scalars.map((scalar) => scalar.expected).join(', or ')}`;
  if (!SERVICE_LINK.test(trimmed)) return expected;
  return `${expected}; this looks like a service link that Kubernetes or Docker has set, so turn those off or use another prefix`;
}

/** Whether only the schema can tell what it would have taken. */
export function isForSchemaToSay(shape: Shape): boolean {
  const { schema } = shape;
  if (schema === undefined) return false;
  const hasWords = schema.literals.some((literal) => literal !== null);
  const runsCode = schema.preprocess !== undefined || schema.isBelowPreprocess || schema.catches;
  return hasWords || runsCode || schema.isVague || shape.isUnknown || shape.wants('string');
}
