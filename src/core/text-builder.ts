const PARTS_PER_CHUNK = 4096;

/** Collects a long text. Joining in chunks keeps memory near the text's own size, which `+=` does not. */
export class TextBuilder {
  private text = '';
  private parts: string[] = [];

  add(part: string): void {
    if (this.parts.push(part) >= PARTS_PER_CHUNK) this.toString();
  }

  toString(): string {
    this.text += this.parts.join('');
    this.parts = [];
    return this.text;
  }
}
