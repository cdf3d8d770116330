import { toKeys } from '../../data/paths/path.js';
import { PathError } from '../../internal/errors.js';
import { type Key, remember, toIndex } from '../../internal/objects.js';
import { APPEND, formatPath, idOf } from '../../internal/path-format.js';
import { isSection } from '../../schema/conversion/missing-sections.js';
import type { Problem } from '../../schema/conversion/problem.js';
import type { Shape } from '../../schema/shape.js';
import { lettersOf, SHORTEST_NEAR_MISS } from '../name-index.js';
import type { SecretPaths } from '../secrets/secret-paths.js';
import { KeyFinder } from './key-finder.js';

/** A key that a variable sets. */
export interface Target {
  readonly path: readonly Key[];
  /** Whether the name is one of the option `names`. */
  readonly isAlias: boolean;
  /** Whether the variable names a file that holds the value. */
  readonly isFile: boolean;
}

/** What is wrong with a name. */
export type NameProblem = Omit<Problem, 'origin'>;

export const NO_KEY: NameProblem = { path: [], message: 'the name fits no key' };

const NO_KEY_FOR_ALIAS = 'there is no such key; correct it in the option names';

const FILE_SUFFIX = /_+FILE$/i;

const toReadFile = (name: string, path: readonly Key[]): string =>
  `to have ${name} read, add ${formatPath(path)} to secrets`;

/** Which variable stands for which key, in one layer. */
export class VariableNames {
  private readonly finder: KeyFinder;
  private readonly pathsByAlias = new Map<string, Key[][]>();
  private readonly aliasByPath = new Map<string, string>();
  /** The variables that name a file for a key which is no secret, by its path. */
  private readonly unreadFiles = new Map<string, string>();

  constructor(
    /** With `null`, only the aliases count. */
    readonly prefix: string | null,
    aliases: Readonly<Record<string, string>>,
    readonly root: Shape,
    private readonly secrets: SecretPaths,
    /** For a listing, which reads no file: an alias may then be for a key that only a file names. */
    hasUnreadFiles = false,
  ) {
    this.finder = new KeyFinder(root, prefix !== '');
    for (const [given, alias] of Object.entries(aliases)) {
      const path = declaredPath(toKeys(given), root);
      if (path === undefined && hasUnreadFiles) continue;
      if (path === undefined) throw new PathError(`read ${alias} into`, toKeys(given), NO_KEY_FOR_ALIAS);
      remember(this.pathsByAlias, alias, () => []).push(path);
      this.aliasByPath.set(idOf(path), alias);
    }
  }

  hasPrefix(name: string): boolean {
    return name.slice(0, this.prefix?.length).toUpperCase() === this.prefix?.toUpperCase();
  }

  private afterPrefix(name: string): string {
    return name.slice(this.prefix?.length ?? 0);
  }

  private isSecret(path: readonly Key[]): boolean {
    return this.secrets.secretOn(path) !== undefined;
  }

  isAlias(name: string): boolean {
    return this.pathsByAlias.has(name);
  }

  /** The keys that a name sets. Only an alias may set several; for another name, that is an ambiguity. */
  targetsOf(name: string, value: unknown): Target[] {
    const { paths, isAlias, isNewKey } = this.find(name, value);
    const isKeyAsItStands = paths.length > 0 && !isNewKey;
    if (!isKeyAsItStands && FILE_SUFFIX.test(name)) {
      const stem = this.find(name.replace(FILE_SUFFIX, ''), '{');
      const secrets = stem.paths.filter((path) => this.isSecret(path));
      if (secrets.length > 0) return secrets.map((path) => ({ path, isAlias: stem.isAlias, isFile: true }));
      for (const path of stem.paths) this.unreadFiles.set(idOf(path), name);
    }
    return paths.map((path) => ({ path, isAlias, isFile: false }));
  }

  ambiguity(targets: Target[]): NameProblem {
    const paths = targets.map(({ path }) => formatPath(path)).join(' and ');
    const advice = `it could be ${paths}, so write __ between levels, or rename a key`;
    return { path: targets[0]!.path, message: 'the name fits more than one key', advice };
  }

  /** For a name that fits no key, but would without a typo. */
  nearMiss(name: string): NameProblem | undefined {
    const rest = this.afterPrefix(name);
    // Without a prefix the whole shell is in the layer.
    if (this.prefix === '' || lettersOf(rest).length < SHORTEST_NEAR_MISS) return undefined;
    const path = this.finder.findNear(rest) ?? this.nearSecretFile(rest);
    if (path === undefined) return undefined;
    const suffix = FILE_SUFFIX.test(rest) && !FILE_SUFFIX.test(this.prefixed(path)) ? '_FILE' : '';
    return { ...NO_KEY, path, advice: `did you mean ${this.prefixed(path)}${suffix}?` };
  }

  /** For a name that would give the file of a key, if that were a secret. */
  fileOfOpenKey(name: string): NameProblem | undefined {
    const [path] = FILE_SUFFIX.test(name) ? this.find(name.replace(FILE_SUFFIX, ''), '{').paths : [];
    if (path === undefined || isSection(this.root.at(path))) return undefined;
    return { ...NO_KEY, path, advice: `${toReadFile(name, path)}; or else pass unknown: 'ignore' to env` };
  }

  /** Whether the name goes on with `__` from an object that the schema or the default values declare. */
  reachesIntoObject(name: string): boolean {
    const [head = '', ...rest] = this.afterPrefix(name).split('__');
    const { paths, isNewKey } = this.finder.find(head, '{');
    const isDeclared = (shape: Shape): boolean =>
      !shape.isOnlyGuide && (shape.wants('object') || shape.takesItems);
    return rest.length > 0 && !isNewKey && paths.some((path) => isDeclared(this.root.at(path)));
  }

  /** As much of a path as a name fits, and then the rest of the name. */
  startOf(name: string): Key[] {
    return this.finder.findStart(this.afterPrefix(name));
  }

  prefixed(path: readonly Key[]): string {
    const words = (key: Key): string => String(key).replace(/(?<=[a-z\d])(?=[A-Z])|[^\p{L}\p{N}]+/gu, '_');
    return (this.prefix ?? '') + path.map(words).join('__').toUpperCase();
  }

  variablesFor(path: readonly Key[]): string | undefined {
    const alias = this.aliasOf(path);
    const file = this.unreadFiles.get(idOf(path));
    if (this.prefix === null || (this.prefix === '' && alias !== undefined)) return alias;
    const names = alias === undefined ? this.prefixed(path) : `${alias} or ${this.prefixed(path)}`;
    return file === undefined ? names : `${names} (${toReadFile(file, path)})`;
  }

  aliasOf(path: readonly Key[]): string | undefined {
    return this.aliasByPath.get(idOf(path));
  }

  private find(name: string, value: unknown): { paths: Key[][]; isAlias: boolean; isNewKey: boolean } {
    const aliased = this.pathsByAlias.get(name);
    if (aliased !== undefined || !this.hasPrefix(name)) {
      return { paths: aliased ?? [], isAlias: true, isNewKey: false };
    }
    const { paths, isNewKey } = this.finder.find(this.afterPrefix(name), value);
    // With no prefix, a key that has an alias is set by that name alone.
    const isFree = (path: Key[]): boolean => this.prefix !== '' || this.aliasOf(path) === undefined;
    return { paths: paths.filter(isFree), isNewKey, isAlias: false };
  }

  private nearSecretFile(rest: string): Key[] | undefined {
    const path = FILE_SUFFIX.test(rest) ? this.finder.findNear(rest.replace(FILE_SUFFIX, '')) : undefined;
    return path && this.isSecret(path) ? path : undefined;
  }
}

/** The keys with numbers for the items of lists. */
function declaredPath(keys: readonly Key[], root: Shape): Key[] | undefined {
  const path: Key[] = [];
  let shape = root;
  let isBelowNewKey = false;
  for (const key of keys) {
    const index = shape.takesItems ? toIndex(key) : undefined;
    const isKnown = index !== undefined || shape.names(String(key));
    const takesNewKey: boolean = shape.isOpen || (isBelowNewKey && shape.isUnknown);
    if (key === APPEND || !(isKnown || takesNewKey)) break;
    isBelowNewKey = !isKnown;
    path.push(index ?? String(key));
    shape = shape.child(path.at(-1)!);
  }
  return path.length === keys.length && path.length > 0 ? path : undefined;
}
