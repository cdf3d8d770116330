import type { Key } from '../../internal/objects.js';
import { idOf } from '../../internal/path-format.js';
import { Text, withTexts } from '../../schema/conversion/readings.js';
import type { Loading } from '../loading.js';
import { DATA, VARIABLE } from '../notations.js';
import { readText } from '../read-text.js';
import { hasSecretKey } from '../secrets/issues.js';
import { needsKeys } from './key-finder.js';
import { isCommonName, serviceLinksIn } from './service-links.js';
import { clashesWithShell } from './shell-variables.js';
import { type NameProblem, NO_KEY, type Target, type VariableNames } from './variable-names.js';

/** The variables of one `.env` file, or of the environment. */
export interface VariableSet {
  readonly variables: ReadonlyMap<string, unknown>;
  readonly file?: string;
  readonly doubts?: ReadonlyMap<string, string>;
}

/** Adds the variables of one layer to a draft. */
export class EnvReader {
  private assignments: Assignment[] = [];
  private clashing = new Set<string>();
  private givenPaths: Set<string> | undefined;

  constructor(
    private readonly loading: Loading,
    private readonly names: VariableNames,
    private readonly unknown: 'error' | 'ignore' | undefined,
  ) {}

  read(sets: readonly VariableSet[]): void {
    const { draft, suppliers, position } = this.loading;
    const clashes = clashesWithShell(this.names);
    for (const clash of clashes) draft.report(clash);
    this.clashing = new Set(clashes.map(({ origin }) => origin));
    const assignments = sets.flatMap((set, index) => this.assignmentsIn(set, 2 * index));
    this.assignments = assignments;
    for (const assignment of inOrder(assignments)) {
      const { path, origin } = assignment;
      const value = assignment.isFile ? this.contentOf(assignment) : this.valueOf(assignment);
      suppliers.set(origin, { position, isStrict: this.unknown === 'error' });
      if (value === undefined) continue;
      const rules = {
        unknown: this.unknown === 'ignore' ? 'keep' : this.unknown,
        wayOut: "pass unknown: 'ignore' to env",
      } as const;
      const content = value instanceof Text ? value.text : value;
      if (!this.loading.check(content, this.names.root.at(path), path, origin, rules)) continue;
      draft.add(
        { path, origin, value: value instanceof Text ? value : withTexts(value, DATA), gives: 'keys' },
        this.names.root,
      );
    }
  }

  private assignmentsIn({ variables, file, doubts }: VariableSet, firstRank: number): Assignment[] {
    const links = serviceLinksIn(variables);
    const byPath = new Map<string, Assignment>();
    for (const [name, value] of variables) {
      const isAskedFor = links.has(name) && this.names.isAlias(name) && !isCommonName(name, value);
      if (value === undefined || (links.has(name) && !isAskedFor)) continue;
      const targets = this.names.targetsOf(name, value);
      if (this.isFromShell(targets, value) || this.clashing.has(name)) continue;
      const doubt = targets.length > 0 ? doubts?.get(name) : undefined;
      if (doubt !== undefined) {
        const message = `programs read its value in different ways: it has ${doubt}`;
        this.report(
          { path: targets[0]!.path, message: `${message}; write the value itself, in single quotes` },
          name,
          file,
        );
        continue;
      }
      if (targets.length === 0 || (targets.length > 1 && !targets[0]!.isAlias)) {
        this.report(
          targets.length === 0 ? this.problemWith(name, value) : this.names.ambiguity(targets),
          name,
          file,
        );
        continue;
      }
      for (const { path, isAlias, isFile } of targets) {
        if (isFile && isBlankText(value)) continue;
        const origin = this.originOf(name, path, file);
        this.keep({ path, isFile, origin, value, rank: firstRank + (isAlias ? 0 : 1) }, byPath);
      }
    }
    return [...byPath.values()];
  }

  /** Without a prefix the whole shell is in the layer, and its `MAIL` or `USER` is not meant for a section. */
  private isFromShell(targets: Target[], value: unknown): boolean {
    if (this.names.prefix !== '' || this.unknown === 'error') return false;
    const isUnfit = ({ path, isAlias, isFile }: Target): boolean =>
      !isAlias && !isFile && needsKeys(this.names.root.at(path), value);
    return targets.length > 0 && targets.every(isUnfit);
  }

  private keep(assignment: Assignment, byPath: Map<string, Assignment>): void {
    const { path, origin, value, rank, isFile } = assignment;
    const place = rank + idOf(path);
    const rival = byPath.get(place);
    // A template often leaves one variable blank beside another for the same key.
    if (rival === undefined || (isBlankText(rival.value) && !isBlankText(value))) {
      byPath.set(place, assignment);
      return;
    }
    if (isBlankText(value) || (rival.isFile === isFile && rival.value === value)) return;
    this.loading.draft.report({ path, origin, message: `${rival.origin} sets it too; remove one of them` });
  }

  private problemWith(name: string, value: unknown): NameProblem | undefined {
    const { names, unknown } = this;
    if (unknown === 'ignore') return undefined;
    const unreadFile = names.prefix === '' || isBlankText(value) ? undefined : names.fileOfOpenKey(name);
    if (unreadFile !== undefined || !names.hasPrefix(name)) return unreadFile;
    const problem = names.nearMiss(name);
    if (unknown === 'error') return problem ?? names.fileOfOpenKey(name) ?? NO_KEY;
    if (names.reachesIntoObject(name) && !isBlankText(value)) {
      return problem ?? { ...NO_KEY, advice: "declare the key, or pass unknown: 'ignore' to env" };
    }
    if (problem === undefined) return undefined;
    // `APP_USER_2` beside `APP_USER` is no typo.
    return { ...problem, isMoot: () => this.isGiven(problem.path) };
  }

  /** Whether some variable of this layer sets a path. Ask only when all have been read. */
  private isGiven(path: readonly Key[]): boolean {
    this.givenPaths ??= new Set(
      this.assignments.filter(({ value }) => !isBlankText(value)).map((each) => idOf(each.path)),
    );
    return this.givenPaths.has(idOf(path));
  }

  private report(problem: NameProblem | undefined, name: string, file: string | undefined): void {
    if (problem === undefined) return;
    const path = problem.path.length > 0 ? problem.path : this.names.startOf(name);
    this.loading.draft.report({ ...problem, origin: this.originOf(name, path, file) });
  }

  /** The name of a variable spells its keys, which inside a secret branch are secret. */
  private originOf(name: string, path: readonly Key[], file: string | undefined): string {
    const { secrets, draft } = this.loading;
    const isSecret = this.names.hasPrefix(name) && hasSecretKey(path, secrets, draft.shape);
    const shown = isSecret ? `${this.names.prefixed(secrets.secretOn(path)!)}__…` : name;
    return file === undefined ? shown : `${shown} in ${file}`;
  }

  private valueOf({ path, origin, value }: Assignment): unknown {
    if (typeof value === 'string') return new Text(value, VARIABLE);
    return this.loading.openAt(path, value, origin);
  }

  /** The path is not quoted, since it may be the secret itself, put in the wrong variable. */
  private contentOf({ path, origin, value }: Assignment): Text | undefined {
    const { text, failure } = readText(String(value).trim());
    if (text !== undefined) return new Text(text.replace(/(\r\n|\n|\r)$/, ''), VARIABLE);
    return this.loading.draft.report({ path, origin, message: `its file cannot be used: ${failure}` });
  }
}

/** A variable with the key that it sets. */
interface Assignment extends Omit<Target, 'isAlias'> {
  readonly origin: string;
  readonly value: unknown;
  /** A higher one wins. It rises from file to file, and within one from the aliases to the prefixed names. */
  readonly rank: number;
}

export const isBlankText = (value: unknown): boolean => typeof value === 'string' && value.trim() === '';

/** The assignments that count, in the order in which to apply them. */
function inOrder(all: readonly Assignment[]): Assignment[] {
  if (all.every(({ rank }) => rank === all[0]!.rank)) return all.toSorted(parentsFirst);

  // Blank text may be "not given", so it leaves the one before it in force.
  const ranks = new Map<string, number>();
  for (const { path, value, rank } of all) {
    if (!isBlankText(value)) ranks.set(idOf(path), Math.max(rank, ranks.get(idOf(path)) ?? 0));
  }
  const isOutranked = (path: readonly Key[], rank: number): boolean => (ranks.get(idOf(path)) ?? 0) > rank;

  const turns = all
    .filter(({ path, rank }) => !isOutranked(path, rank))
    .map((assignment) => {
      const { path, rank } = assignment;
      const isBelowHigher = path.some((_, depth) => depth > 0 && isOutranked(path.slice(0, depth), rank));
      return { assignment, turn: isBelowHigher ? rank : Number.MAX_SAFE_INTEGER };
    });
  turns.sort(
    (first, second) => first.turn - second.turn || parentsFirst(first.assignment, second.assignment),
  );
  return turns.map(({ assignment }) => assignment);
}

/** The environment has no order. So a whole list comes before its items, and the items by their numbers. */
function parentsFirst(first: Assignment, second: Assignment): number {
  const depth = first.path.findIndex((key, index) => key !== second.path[index]);
  if (depth < 0 || depth >= second.path.length) {
    return first.path.length - second.path.length || first.rank - second.rank;
  }
  return (first.path[depth] as number) < (second.path[depth] as number) ? -1 : 1;
}
