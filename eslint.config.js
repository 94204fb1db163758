import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { layerOrder } from './scripts/layer-order.mjs';

export default tseslint.config(
  { ignores: ['dist/', 'test/fixtures/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { v4l2sim: { rules: { 'layer-order': layerOrder } } },
    languageOptions: {
      globals: {
        process: 'readonly',
        console: 'readonly',
        URL: 'readonly',
        Buffer: 'readonly',
        performance: 'readonly',
      },
    },
    rules: {
      'v4l2sim/layer-order': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
