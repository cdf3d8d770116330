import { DECIMAL, SCALARS, type ScalarType } from './scalars.js';
import { mismatch } from './value-types.js';
import type { Wanted } from './wanted.js';

// What Kubernetes and Docker put in NAME_PORT for each service.
const SERVICE_LINK = /^(tcp|udp|sctp):\/\/\S+:\d+$/;

/** What is wrong with text that has none of the wanted types. */
export function complaintAbout(text: string, wanted: Wanted): string {
  const trimmed = text.trim();
  const scalars = wanted.types.flatMap((type) => SCALARS[type as ScalarType] ?? []);
  if (scalars.length === 0) return mismatch(wanted.types, 'text');
  if (wanted.wants('number') && DECIMAL.test(trimmed)) return 'the number is too long to be exact';

  const expected = `it must be ${scalars.map((scalar) => scalar.expected).join(', or ')}`;
  if (!SERVICE_LINK.test(trimmed)) return expected;
  return `${expected}; it looks like a service link from a container platform, so turn those off or use another prefix`;
}

/** Whether only the schema can tell what it would have taken. */
export function isForSchemaToSay(wanted: Wanted): boolean {
  const { form } = wanted;
  if (form === undefined) return false;
  const hasWords = form.literals.some((literal) => literal !== null);
  const runsCode = form.preprocess !== undefined || form.isBelowPreprocess || form.catches;
  return hasWords || runsCode || form.isVague || wanted.isUnknown || wanted.wants('string');
}
