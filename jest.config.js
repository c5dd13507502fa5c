// These need more than the checkout: the shared corpora, Chromium, RabbitMQ, Dask, capture tools and a registry.
const APART = ['shared', 'browser', 'broker', 'cluster', 'producers', 'release'];

const common = {
  testEnvironment: 'node',
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        diagnostics: false,
        tsconfig: { module: 'commonjs', target: 'es2023', isolatedModules: true, esModuleInterop: true },
      },
    ],
  },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/.cache'],
};

module.exports = {
  // Many tests run a compiler, some on a whole corpus while another test has the other core.
  testTimeout: 900_000,
  // By default jest leaves a core idle, which on two cores is half of them.
  maxWorkers: '100%',
  // A worker ends with a heap of 1 GB, and can take longer to free that than the half second which jest allows.
  workerGracefulExitTimeout: 5_000,
  projects: [
    {
      ...common,
      displayName: 'checkout',
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: APART.map((name) => `<rootDir>/test/${name}/`),
    },
    ...APART.map((name) => ({
      ...common,
      displayName: name,
      testMatch: [`<rootDir>/test/${name}/**/*.test.ts`],
    })),
  ],
};
