import { join } from 'node:path';
import ts from 'typescript';
import { root } from './root.js';

/** The texts that only the editor and the reference show. */
const editorTexts = new Set(['help', 'description']);

/** Whether an expression is text that is written out, so that leaving it out skips no work. */
const isText = (node) =>
  ts.isStringLiteralLike(node) ||
  ts.isTemplateExpression(node) ||
  (ts.isBinaryExpression(node) && isText(node.left) && isText(node.right));

/** The source of a kind, with its `help` and `description` texts emptied. */
function withoutEditorTexts(code, id) {
  const spans = [];
  const visit = (node) => {
    const isEntry = ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node);
    if (isEntry && editorTexts.has(node.name.text) && node.initializer && isText(node.initializer))
      spans.unshift(node.initializer);
    else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(id, code, ts.ScriptTarget.Latest));
  return spans.reduce((text, { pos, end }) => `${text.slice(0, pos)}''${text.slice(end)}`, code);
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
      filter: { id: /\/shared\/(kinds|stage|document)\/.*\.ts$/, code: /help|description/ },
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
        return { code: `export default ${JSON.stringify(`${lines.filter(Boolean).join('\n')}\n`)};`, map: null };
      },
    },
  },
];
