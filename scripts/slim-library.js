import { join } from 'node:path';
import ts from 'typescript';
import { root } from './root.js';

/** The texts that only the editor and the reference show. */
const editorTexts = new Set(['help', 'description', 'section']);

/** Whether an expression is text that is written out, so that leaving it out skips no work. */
const isText = (node) =>
  ts.isStringLiteralLike(node) ||
  ts.isTemplateExpression(node) ||
  (ts.isBinaryExpression(node) && isText(node.left) && isText(node.right));

/** A field's label is one of them too. A kind's or a behaviour's is not, because the runtime uses those. */
function isEditorText(entry, { properties, parent }) {
  const isOfField = () =>
    properties.some(({ name }) => editorTexts.has(name?.text) && name.text !== 'description') ||
    (ts.isCallExpression(parent) && parent.expression.getText().startsWith('field.'));
  const name = entry.name.text;
  return isText(entry.initializer) && (editorTexts.has(name) || (name === 'label' && isOfField()));
}

/** The source of a kind without those texts. */
function withoutEditorTexts(code, id) {
  const entries = [];
  const visit = (node) => {
    if (ts.isPropertyAssignment(node) && isEditorText(node, node.parent)) entries.unshift(node);
    else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true));
  return entries.reduce(
    (text, { pos, end }) => text.slice(0, pos) + text.slice(end).replace(/^\s*,/, ''),
    code,
  );
}

/** Vite plugins that keep what every application downloads small. */
export const slimLibrary = [
  {
    name: 'small-zod',
    enforce: 'pre',
    resolveId: { filter: { id: /^zod\/mini$/ }, handler: () => join(root, 'shared/base/small-zod.ts') },
    onLog(_level, { code, message }) {
      if (code === 'IMPORT_IS_UNDEFINED' && message.includes('small-zod')) this.error(message);
    },
  },
  {
    name: 'no-editor-texts',
    enforce: 'pre',
    transform: {
      filter: { id: /\/shared\/kinds\/.*\.ts$/, code: /(help|description|section|label):/ },
      handler: (code, id) => ({ code: withoutEditorTexts(code, id), map: null }),
    },
  },
  {
    name: 'no-shader-comments',
    transform: {
      filter: { id: /\.glsl\?raw$/ },
      handler(code) {
        const shader = JSON.parse(code.replace('export default', '').replace(/;\s*$/, ''));
        const lines = shader.split('\n').map((line) => line.replace(/\/\/.*/, '').trim());
        return {
          code: `export default ${JSON.stringify(`${lines.filter(Boolean).join('\n')}\n`)};`,
          map: null,
        };
      },
    },
  },
];
