// The released examples that no longer work. Each has its heading in CHANGELOG.md, and the way in which it fails.
export const BREAKS = [
  {
    example: 'docs/guide-parameters.md, block 3',
    heading: 'Index 0 begins an array in a bag',
    failure: /users: \[/,
  },
];
