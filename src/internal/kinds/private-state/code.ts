// Finds the calls and the local names in one function. It reads what `codeOf` gives: code with no comments, `0` for each
// literal, and a space only between two words. It is no parser, and only has to be right about ordinary code.

export interface CallSite {
  /** What stands before the arguments, such as `map.set` or `(0,helpers.add)`. */
  readonly callee: string;
  readonly args: string[];
  /** Where the arguments start. */
  readonly at: number;
}

interface Scope {
  readonly names: string[];
  readonly start: number;
  readonly end: number;
}

const NAME = /(?<![\w$.#])[a-z_$][\w$]*/gi;
const LITERAL_NAME = /^(this|true|false|null|undefined|arguments)$/;

const isName = (text: string | undefined): text is string => /^[a-z_$][\w$]*$/i.test(text ?? '');

/** A pattern for exactly this name. */
const word = (name: string): string => `(?<![\\w$.#])${name.replaceAll('$', '\\$')}(?![\\w$])`;

export class Code {
  readonly calls: CallSite[] = [];
  /** For each bracket, the position of its partner. */
  private readonly partners = new Map<number, number>();
  private readonly scopes: Scope[] = [];
  /** `this`, and the variables that are given it, as in `var _this = this`. */
  private readonly selves = new Set(['this']);

  constructor(
    readonly text: string,
    readonly className = '',
  ) {
    const open: number[] = [];
    for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
      if ('([{'.includes(bracket)) open.push(index);
      else if (open.length > 0) this.partners.set(open.at(-1)!, index).set(index, open.pop()!);
    }
    for (const { index } of text.matchAll(/\(/g)) this.readParentheses(index);
    for (const { 0: name, index } of text.matchAll(/[\w$]+(?==>)/g)) {
      this.scopes.push({ names: [name], start: index, end: this.endOfItem(index) });
    }
    for (const { 1: keyword, index } of text.matchAll(/(?<![\w$.])(const|let|var)(?=[ {[])/g)) {
      this.readDeclaration(keyword!, index);
    }
    // In a subclass for ES5, the call of the base class gives the instance.
    const fromBase = `[\\w$]+\\(this,${word(className)}[,)]|[\\w$.]+\\.(?:call|apply)\\(this[^;]*\\|\\|this`;
    for (const [, name] of text.matchAll(
      new RegExp(`(?<![\\w$.])([\\w$]+)=(?:this(?![\\w$.[?])|${fromBase})`, 'g'),
    )) {
      this.selves.add(name!);
    }
  }

  /** Whether an argument is the instance: `this`, `_this`, `t=this`, or `assertThisInitialized(_this)` in ES5. */
  isSelf(argument = ''): boolean {
    const [, assigned, wrapped] = /^(?:([\w$]+)(?:=[^=>].*)?|[\w$]+\(([\w$]+)\))$/.exec(argument) ?? [];
    return this.selves.has(assigned!) || (wrapped !== 'this' && this.selves.has(wrapped!));
  }

  /** Whether any code in `part` uses the instance. */
  mentionsSelf(part: string): boolean {
    return [...this.selves].some((name) => new RegExp(word(name)).test(part));
  }

  /** Whether a name that is used at this position belongs to the module, and is no parameter or local variable. */
  isFromOutside(name: string | undefined, at: number): name is string {
    if (!isName(name) || LITERAL_NAME.test(name)) return false;
    return !this.scopes.some(({ names, start, end }) => start <= at && at <= end && names.includes(name));
  }

  /** The name from outside that an argument or a variable stands for. A minifier writes `(r=map).set(…)`. */
  outsideNameOf(expression: string | undefined, at: number): string | undefined {
    const name = /^\(?(?:[\w$]+=)?([\w$]+)\)?$/.exec(expression ?? '')?.[1];
    if (name === undefined || this.isFromOutside(name, at)) return name;
    const copied = [
      ...this.text.slice(0, at).matchAll(new RegExp(`${word(name)}=([\\w$]+)(?=[,;)])`, 'g')),
    ].at(-1);
    return copied && this.isFromOutside(copied[1], copied.index) ? copied[1] : undefined;
  }

  private readParentheses(start: number): void {
    const end = this.partners.get(start);
    if (end === undefined) return;
    const callee = this.text.slice(this.startOfCallee(start), start);
    const args = this.itemsFrom(start + 1);
    if (/^(if|for|while|switch|return|typeof|void|await)$/.test(callee)) return;
    if (this.text[end + 1] === '{' || this.text.startsWith('=>', end + 1)) {
      const bodyEnd = this.partners.get(end + 1) ?? this.endOfItem(end + 1);
      this.scopes.push({ names: args.flatMap(boundNames), start, end: bodyEnd });
    } else if (callee !== '') {
      this.calls.push({ callee, args, at: start });
    }
  }

  private readDeclaration(keyword: string, at: number): void {
    const names = this.itemsFrom(at + keyword.length).flatMap(boundNames);
    const isAround = (start: number, end: number): boolean => start < at && at < end;
    // A `var` belongs to its function, and the others to their block.
    const functions = this.scopes.filter(
      ({ start, end }) => this.text[start] === '(' && isAround(start, end),
    );
    const blocks = [...this.partners].filter(
      ([start, end]) => this.text[start] === '{' && isAround(start, end),
    );
    const [start, end] =
      keyword === 'var' ? [functions.at(-1)?.start, functions.at(-1)?.end] : (blocks[0] ?? []);
    this.scopes.push({ names, start: start ?? 0, end: end ?? this.text.length });
  }

  /** A callee is a dotted name, which may start with something in brackets. */
  private startOfCallee(end: number): number {
    let start = end;
    while (
      start > 0 &&
      /[\w$.#?]/.test(this.text[start - 1]!) &&
      !/\?[^.]/.test(this.text.slice(start - 1, start + 1))
    ) {
      start--;
    }
    const goesOn = (start === end || this.text[start] === '.') && /[)}]/.test(this.text[start - 1] ?? '');
    return goesOn ? (this.partners.get(start - 1) ?? start) : start;
  }

  /** Where the comma, semicolon or closing bracket is that ends an expression. */
  private endOfItem(start: number): number {
    let at = start;
    for (; at < this.text.length && !',;)]}'.includes(this.text[at]!); at++) at = this.partners.get(at) ?? at;
    return at;
  }

  /** The expressions between commas, from a position to the closing bracket. */
  itemsFrom(start: number): string[] {
    const items: string[] = [];
    for (let at = start, end = start - 1; end < start || this.text[end] === ','; at = end + 1) {
      end = this.endOfItem(at);
      if (end > at) items.push(this.text.slice(at, end));
    }
    return items;
  }
}

/** The names that one parameter or declaration makes: those of `{a,b:c=d}` are `a` and `c`. */
function boundNames(item: string): string[] {
  const pattern = /^\s*[{[]/.test(item) ? item : item.split(/=| of\b| in\b/, 1)[0]!;
  return (
    pattern
      .replaceAll('...', ' ')
      .replace(/[\w$]+:|(?:=| ?\bof )[^,}\]]*/g, ' ')
      .match(NAME) ?? []
  );
}
