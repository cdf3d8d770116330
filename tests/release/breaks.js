// The released examples that no longer work. Each has its heading in CHANGELOG.md, and the way in which it fails.
export const BREAKS = [
  {
    example: 'docs/guide-parameters.md, block 3',
    heading: 'Index 0 begins an array in a bag',
    failure: /users: \[/,
  },
  ...[
    'README.md, block 4',
    'docs/api.md, block 3',
    'docs/guide-state.md, block 1',
    'the doc comment of copyWith',
  ].map((example) => ({ example, heading: 'A changed copy needs fromFields', failure: /add this line to/ })),
  {
    example: 'examples/class-state.js',
    heading: 'An error speaks of secrets only where there are some',
    failure: /with any secrets revealed/,
  },
  { example: 'examples/layered-config.js', heading: 'An undeclared key is an issue', failure: /not reached/ },
  { example: 'examples/start.js', heading: 'An undeclared key is an issue', failure: /there is no such key/ },
];
