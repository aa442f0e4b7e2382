import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Data moves one way: a folder imports only from those before it.
const layers = [
  'support',
  'dxc',
  'manifest',
  'fetch',
  'filecheck',
  'lit',
  'host',
  'library-driver',
  'toolchain',
  'check',
  'explain',
  'corpus',
  'results',
  'matrix',
  'reduce',
  'bisect',
  'audit',
  'pin',
  'doctor',
  'report',
  'vitest',
  'cli',
];

const layerRules = layers.map((layer, position) => ({
  files: [`harness/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...layers.slice(position + 1), 'index\\.js'].join('|')})(/|$)`,
            message: `${layer}/ may import only from: ${layers.slice(0, position).join(', ') || 'packages'}.`,
          },
        ],
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ['dist', 'backcompat-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['harness/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: 'error',
      'max-lines': ['error', 300],
    },
  },
  layerRules,
);
