import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// Data flows down this list, so a folder may import only those above it.
const LAYERS = [
  ['runtime'],
  ['support'],
  ['schema'],
  ['corpus'],
  ['profile'],
  ['narrow'],
  ['shape'],
  ['emit'],
  ['targets'],
  ['inspect'],
  ['report'],
  ['library'],
  ['output'],
  ['cli', 'plugin', 'compat'],
];

const oneWayImports = LAYERS.flatMap((layer, index) =>
  layer.map((folder) => {
    const later = LAYERS.slice(index)
      .flat()
      .filter((other) => other !== folder);
    const regex = `^(\\.\\./)+(${later.join('|')})/`;
    const message = `${folder}/ may not import a folder that comes after it.`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
        'no-restricted-syntax': [
          'error',
          { selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`, message },
        ],
      },
    };
  }),
);

export default defineConfig(
  { ignores: ['**/dist', '.cache', 'generated/postgres/1*'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: 'scripts/tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  { files: ['src/**'], rules: { 'no-console': 'error' } },
  oneWayImports,
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: { module: 'writable', require: 'readonly', process: 'readonly', console: 'readonly' },
    },
  },
  {
    files: ['src/report/assets/*.js'],
    languageOptions: {
      sourceType: 'script',
      globals: { window: 'readonly', document: 'readonly', location: 'readonly' },
    },
  },
);
