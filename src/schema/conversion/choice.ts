/** The ways to read one part of the input, best first, of which one is in use. They are worked out on demand. */
export class Choice<Reading = unknown> {
  current: Reading;
  /** How often the schema has refused this very value. */
  refusals = 0;
  /** What the schema said of the second reading. */
  secondRefusal: string | undefined = undefined;
  private readonly first: Reading;
  private readonly rest: Iterator<Reading>;

  /** `complaint` is what to say if all are refused, where that is plainer than the schema's words. */
  constructor(
    readings: Iterable<Reading>,
    readonly complaint?: () => string | undefined,
  ) {
    this.rest = readings[Symbol.iterator]();
    this.first = this.rest.next().value;
    this.current = this.first;
  }

  /** Takes the next reading. With none left it goes back to the best one, whose issue is the one to report. */
  advance(): boolean {
    const next = this.rest.next();
    this.current = next.done ? this.first : next.value;
    return !next.done;
  }
}
