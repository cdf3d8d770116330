// The released examples that no longer work. Each has its heading in CHANGELOG.md, and the way in which it fails.
export const BREAKS = [];
