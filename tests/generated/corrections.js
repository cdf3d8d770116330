// The differences from the last release that are meant. Empty this list when a release is made.
// `covers` gets a program, with the function's `name`, the `aspect` that differs, and that aspect `before` and `now`.

export const CORRECTIONS = [];
