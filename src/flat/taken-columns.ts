interface Claim {
  isHeld: boolean;
}

/** A stack of distinct column names. Each row takes the same ones anew, and a Set is slow to delete from. */
export class TakenColumns {
  private readonly claims = new Map<string, Claim>();
  private readonly held: Claim[] = [];

  get size(): number {
    return this.held.length;
  }

  /** Tells whether the name was free. */
  take(name: string): boolean {
    let claim = this.claims.get(name);
    if (claim === undefined) this.claims.set(name, (claim = { isHeld: false }));
    if (claim.isHeld) return false;
    claim.isHeld = true;
    this.held.push(claim);
    return true;
  }

  /** Frees the latest `count` names. */
  release(count: number): void {
    for (let left = count; left > 0; left--) this.held.pop()!.isHeld = false;
  }
}
