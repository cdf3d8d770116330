/**
 * Plain recursion is the fastest way through data, and nearly all data is shallow and a tree. So each algorithm
 * recurses without a record of where it has been, and takes care only past this depth or once a node repeats.
 */
export const SHALLOW = 64;

const SAMPLE_INTERVAL = 4096;

/** Notices that a descent meets the same objects again and again, by remembering one in some thousands. */
export class Sampler {
  nodes = 0;
  private repeats = 0;
  private samples: Set<object> | undefined;

  get mostlyRepeats(): boolean {
    return this.repeats * SAMPLE_INTERVAL > this.nodes / 2;
  }

  /** Counts a node, and tells whether it was a sample that had been seen before. */
  isRepeat(source: object): boolean {
    this.nodes++;
    if (this.nodes % SAMPLE_INTERVAL !== 0) return false;
    this.samples ??= new Set();
    const isKnown = this.samples.has(source);
    if (isKnown) this.repeats++;
    else this.samples.add(source);
    return isKnown;
  }
}
