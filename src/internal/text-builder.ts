const PARTS_PER_CHUNK = 4096;
const SHORT_TEXT = 4096;

/** Collects a long text. Joining in chunks keeps memory near the text's own size, which `+=` does not. */
export class TextBuilder {
  private text = '';
  private parts: string[] = [];

  add(part: string): void {
    if (this.text.length < SHORT_TEXT) this.text += part;
    else this.parts.push(part);
    if (this.parts.length >= PARTS_PER_CHUNK) this.flush();
  }

  toString(): string {
    if (this.parts.length > 0) this.flush();
    return this.text;
  }

  private flush(): void {
    this.text += this.parts.join('');
    this.parts = [];
  }
}
