import { remember } from '../../internal/objects.js';
import { idOf } from '../../internal/path-format.js';
import type { Shape } from '../shape.js';
import { Choice } from './choice.js';
import type { Destination } from './destination.js';

/** Which branch of each union is being tried. At first it is all of them at once. */
export class UnionBranches {
  private byPath: Map<string, Choice<number | undefined>> | undefined = undefined;

  /** The destination of `section`, with the shape of the branch that is being tried there. */
  choose(destination: Destination, section: object): Destination {
    const { shape, supplier } = destination;
    if (shape.schema === undefined || shape.schema.branchCount < 2) return destination;
    const { path, origins } = destination;
    this.byPath ??= new Map();
    const choice = remember(this.byPath, idOf(path), () => new Choice(branchesFor(section, shape)));
    const isNoted = origins.choices?.some((applied) => applied.choice === choice);
    if (!isNoted) origins.add({ choice, path, origin: supplier.origin, isVague: false });
    return choice.current === undefined
      ? destination
      : destination.with(supplier, shape.branch(choice.current));
  }
}

/** `section` is looked at only after the first refusal, when it has all its keys. */
function* branchesFor(section: object, shape: Shape): Generator<number | undefined> {
  yield undefined;
  yield* shape.schema!.branchesFor(section);
}
