import { formatPath } from '../../internal/path-format.js';
import type { Problem } from '../../schema/conversion/problem.js';
import { needsKeys } from './key-finder.js';
import type { Target, VariableNames } from './variable-names.js';

/** What a shell, a login or Windows sets by itself. */
const SHELL_VARIABLES =
  'USER USERNAME LOGNAME HOME HOSTNAME PATH PWD OLDPWD SHELL SHLVL TERM LANG LANGUAGE MAIL EDITOR PAGER DISPLAY TMPDIR TEMP TMP OS';

/**
 * The settings that one of these would set by chance, in a layer with no prefix. They are issues even where the variable
 * is not set, since it will be on another machine. A key that is spelt exactly like the variable means it.
 */
export function clashesWithShell(names: VariableNames): Problem[] {
  if (names.prefix !== '') return [];
  return SHELL_VARIABLES.split(' ').flatMap((name) => {
    const isClash = ({ path, isAlias }: Target): boolean =>
      !isAlias &&
      path.length === 1 &&
      path[0] !== name &&
      names.root.names(path[0] as string) &&
      !needsKeys(names.root.at(path), name);
    return names
      .targetsOf(name, name)
      .filter(isClash)
      .map(({ path }) => ({
        path,
        origin: name,
        message: `the shell's own ${name} would set it`,
        advice: `list it in the option names of env, as in { ${formatPath(path)}: 'APP_${name}' }, or use a prefix`,
      }));
  });
}
