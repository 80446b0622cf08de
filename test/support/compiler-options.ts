/** What a user's tsconfig.json has. */
export const USER_COMPILER_OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: 'ES2023',
  lib: ['ES2023', 'ESNext.Disposable'],
  module: 'NodeNext',
  types: ['node'],
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};
