/** Counts insertions, deletions, substitutions and swaps of neighbours. */
export function editDistance(from: string, to: string): number {
  let twoRowsUp: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const substitution = above[column - 1]! + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = isSwap ? twoRowsUp[column - 2]! + 1 : Infinity;
      current.push(Math.min(above[column]! + 1, current[column - 1]! + 1, substitution, swap));
    }
    twoRowsUp = above;
    above = current;
  }
  return above[to.length]!;
}
