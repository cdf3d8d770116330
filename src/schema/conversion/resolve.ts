import type { StandardSchema } from '../standard-schema.js';
import type { Choice } from './choice.js';
import type { Draft } from './draft.js';
import { locateThrow } from './locate-throw.js';
import { withAcceptedSections } from './missing-sections.js';
import type { AppliedChoice, Origins } from './origins.js';
import type { Problem } from './problem.js';
import { problemsFrom } from './refusals.js';
import { MAX_ROUNDS, type Refusal, validate, type Verdict } from './validate.js';

// The schema chooses among the readings of each text. All the refused values move on at once, so the number of
// validations depends on the schema, and not on the number of values.

/** The schema's output, or the data if there is no schema. It counts only if there are no problems. */
type Resolved = { value?: unknown; problems: Problem[] };

export function resolveDraft(draft: Draft, schema: StandardSchema | undefined): Resolved {
  if (schema === undefined) return { value: draft.data, problems: draft.problems };
  if (draft.sections.dropOtherBranches(draft.data)) draft.redo();
  const verdict = chooseReadings(draft, schema);
  if (verdict.refusals !== undefined) return { problems: problemsFrom(verdict, draft) };
  return { value: draft.sections.restore(verdict.value, draft.origins), problems: draft.problems };
}

function chooseReadings(draft: Draft, schema: StandardSchema): Verdict {
  for (let round = 1; ; round++) {
    let verdict = validate(schema, draft.data);
    if (draft.createsSections) verdict = withAcceptedSections(verdict, draft.data, draft.shape, schema);
    if (verdict.hasThrown) verdict = locateThrow(verdict, draft, schema);
    if (verdict.refusals === undefined || round === MAX_ROUNDS) return verdict;
    if (!new Round(draft.origins).moveOn(verdict.refusals)) return verdict;
    draft.redo();
  }
}

/** Moves each refused choice on by one reading. */
class Round {
  private hasChanged = false;
  private readonly hasMore = new Map<Choice, boolean>();
  private readonly searched = new Set<Origins>();
  /** The objects and arrays in which a text has moved on. A union may refuse them too, for that very text. */
  private readonly waiting = new Set<Origins | undefined>();

  constructor(private readonly origins: Origins) {}

  /** Tells whether any reading has changed. */
  moveOn(refusals: readonly Refusal[]): boolean {
    const deepestFirst = refusals.toSorted((first, second) => second.path.length - first.path.length);
    const unanswered = deepestFirst.filter((refusal) => !this.moveInnermost(refusal));
    // A schema that is not described may refuse a whole object for one text in it.
    for (const { path } of unanswered) {
      const within = this.origins.find(path)?.choicesWithin(this.searched) ?? [];
      for (const { choice, isVague } of within) if (isVague && choice.refusals === 0) this.move(choice);
    }
    return this.hasChanged;
  }

  /** A text comes before the list that it was split from, and that before the union that holds it. */
  private moveInnermost({ path, message }: Refusal): boolean {
    const records = this.origins.along(path);
    if (this.waiting.has(records[path.length])) return true;
    for (const { choice } of records[path.length]?.choices ?? []) {
      if (this.hasMore.has(choice)) continue;
      choice.refusals++;
      if (choice.refusals === 2) choice.secondRefusal = message;
    }
    const choices: AppliedChoice[] = records.toReversed().flatMap((record) => record.choices ?? []);
    const hasMoved = choices.some(({ choice }) => this.move(choice));
    if (hasMoved) for (const record of records.slice(0, path.length)) this.waiting.add(record);
    return hasMoved;
  }

  private move(choice: Choice): boolean {
    if (!this.hasMore.has(choice)) {
      const before = choice.current;
      this.hasMore.set(choice, choice.advance());
      if (!Object.is(choice.current, before)) this.hasChanged = true;
    }
    return this.hasMore.get(choice)!;
  }
}
