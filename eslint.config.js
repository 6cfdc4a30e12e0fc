import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const node = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Node belongs to src-main.' };
const electron = { regex: '^electron($|/)', message: 'Electron belongs to src-main.' };
const react = { regex: '^(react|react-dom|zustand)($|/)', message: 'React belongs to the editor.' };
const threeAddons = { regex: '^three/', message: 'Only the maths of three.js is allowed here.' };
const layer = (name) => ({ regex: `(^|/)${name}/`, message: `This layer may not import ${name}.` });

const threeMaths = {
  name: 'three',
  message: 'Only the maths of three.js is allowed here.',
  allowImportNames: [
    ...['Vector2', 'Vector3', 'Vector4', 'Quaternion', 'Euler', 'Matrix3', 'Matrix4', 'MathUtils'],
    ...[
      'Box2',
      'Box3',
      'Line3',
      'Plane',
      'Ray',
      'Sphere',
      'Spherical',
      'Triangle',
      'Color',
      'SRGBColorSpace',
    ],
    // Plain arrays of points, which three-mesh-bvh searches.
    ...['BufferAttribute', 'BufferGeometry'],
  ],
  allowTypeImports: true,
};

/** Imports run one way: editor → runtime → shared, and src-main → shared. */
const layerRule = (folder, patterns, paths = []) => ({
  files: [`${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns, paths }] },
});

export default defineConfig(
  globalIgnores(['**/dist', 'out', 'release', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{shared,src-main,src-renderer}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
          message: 'Declare each name by itself.',
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src-renderer/{editor,react}/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['shared/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['window', 'document', 'navigator', 'self', 'localStorage', 'fetch', 'DOMParser', 'Worker'],
        ...['requestAnimationFrame', 'process', 'Buffer', 'require'],
      ],
    },
  },
  layerRule(
    'shared',
    [node, electron, react, threeAddons, layer('src-main'), layer('src-renderer')],
    [threeMaths],
  ),
  layerRule('src-main', [react, layer('src-renderer')]),
  layerRule('src-renderer', [node, electron, layer('src-main')]),
  layerRule('src-renderer/hosts', [node, electron, react, layer('src-main'), layer('editor')]),
  layerRule('src-renderer/react', [node, electron, layer('src-main'), layer('editor'), layer('hosts')]),
  layerRule('src-renderer/runtime', [
    ...[node, electron, react],
    ...[layer('src-main'), layer('editor'), layer('hosts')],
  ]),
);
