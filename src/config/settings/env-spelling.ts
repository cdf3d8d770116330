// dotenv, `node --env-file`, Bun, Vite, Compose and `sh` each read a .env file in their own way. These are the spellings
// on which they all agree.

/** Vite and Bun expand a variable in any quotes, and take `\$` for `$`. Some readers end a line at the other characters. */
const UNFIT_FOR_ALL = /\$[\w{]|\\\$|[\0\r\v\f\x85\u2028\u2029]/;

/** `sh` also expands `$$`, `$?` and the like. */
const SHELL_VARIABLE = /\$[$@*?!#([-]/;

/** What ends a value, or what `sh` takes for an operator or a home folder. */
const UNFIT_FOR_BARE = /[\s#'"`\\&|;<>()]|(^|:)~/;

/** Bun and Compose take a backslash before the closing quote for an escape. */
const UNFIT_FOR_SINGLE_QUOTES = /'|\\$/;

/** Readers differ on these escapes, and `sh` runs what is between backticks. */
const UNFIT_FOR_DOUBLE_QUOTES = /["`]|\\([\\'0abfnrtv\n]|$)/;

/** How to write a value so that all common readers get it back. Nothing if there is no such way. */
export function spellingOf(text: string): string | undefined {
  if (UNFIT_FOR_ALL.test(text)) return undefined;
  const isLeftByShell = !SHELL_VARIABLE.test(text);
  if (isLeftByShell && !UNFIT_FOR_BARE.test(text)) return text;
  if (!UNFIT_FOR_SINGLE_QUOTES.test(text)) return `'${text}'`;
  return isLeftByShell && !UNFIT_FOR_DOUBLE_QUOTES.test(text) ? `"${text}"` : undefined;
}
