import { join } from 'node:path';
import ts from 'typescript';
import { root } from './root.js';

/** The texts that only the editor and the reference show. A kind's `description` is public, and stays. */
const editorTexts = new Set(['help', 'section']);

/** What kinds and fields tell only the editor. It never loads this build. */
const editorHooks = new Set([
  'placedWith',
  'chosenWith',
  'sizedTo',
  'isShownFor',
  'isContainer',
  'optionsFor',
]);

/** The methods of the stage's classes by which the editor and the player switch modes, start afresh and edit. */
const editorMethods = new Set([
  ...['setMode', 'restart', 'rest', 'stopAll', 'undoPlay', 'emptyPlayedInputs', 'refillPlayedInputs'],
  ...['reload', 'changeInGesture', 'changeApart'],
]);

const isEditorMethod = (node) =>
  ts.isMethodDeclaration(node) && ts.isClassDeclaration(node.parent) && editorMethods.has(node.name.text);

const isEditorHook = (node) =>
  ts.isObjectLiteralElement(node) &&
  ts.isObjectLiteralExpression(node.parent) &&
  editorHooks.has(node.name?.text);

/** Whether an expression is text that is written out, so that leaving it out skips no work. */
const isText = (node) =>
  ts.isStringLiteralLike(node) ||
  ts.isTemplateExpression(node) ||
  (ts.isBinaryExpression(node) && isText(node.left) && isText(node.right));

/** The label of a field or a constraint is one of them too. A kind's or a behaviour's is not, because the runtime uses those. */
function isEditorText(entry, { properties, parent }) {
  const isOfField = () =>
    properties.some(({ name }) => editorTexts.has(name?.text)) ||
    (ts.isCallExpression(parent) && parent.expression.getText().startsWith('field.'));
  const name = entry.name.text;
  const isOfConstraint = ts.isCallExpression(parent) && parent.expression.text === 'defineConstraint';
  if (name === 'inputHelp' || (isOfConstraint && ['label', 'description'].includes(name))) return true;
  return isText(entry.initializer) && (editorTexts.has(name) || (name === 'label' && isOfField()));
}

/** The functions that take a help text as their last argument. */
const takesHelp =
  /^(stored[A-Z]\w*|stores|inputSlot|length(Field|Along|Across)|dataField|seconds(Field|Slot)|forwarded|limit|measure(Signal)?)$/;

const isHelpText = (node, parent) =>
  isText(node) &&
  ((ts.isVariableDeclaration(parent) && /^help$|Help$/.test(parent.name.text)) ||
    (ts.isCallExpression(parent) &&
      takesHelp.test(parent.expression.text) &&
      /\.['"`]$/.test(node.getText())));

/** The source of a kind without those texts, hooks and methods. */
function withoutEditorTexts(code, id) {
  const cuts = [];
  const visit = (node) => {
    if (isEditorHook(node) || (ts.isPropertyAssignment(node) && isEditorText(node, node.parent))) {
      const comma = /^\s*,|/.exec(code.slice(node.end))[0];
      cuts.unshift([node.pos, node.end + comma.length, '']);
    } else if (id.includes('/shared/stage/') && isEditorMethod(node)) cuts.unshift([node.pos, node.end, '']);
    else if (isHelpText(node, node.parent)) cuts.unshift([node.pos, node.end, "''"]);
    else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true));
  return cuts.reduce((text, [start, end, filling]) => text.slice(0, start) + filling + text.slice(end), code);
}

/** Vite plugins that keep what every application downloads small. */
export const slimLibrary = [
  {
    name: 'small-zod',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^zod\/mini$/ },
      handler: () => join(root, 'shared/base/small-zod/small-zod.ts'),
    },
    onLog(_level, { code, message }) {
      if (code === 'IMPORT_IS_UNDEFINED' && message.includes('small-zod')) this.error(message);
    },
  },
  {
    name: 'no-editor-texts',
    enforce: 'pre',
    transform: {
      filter: {
        id: /\/shared\/(kinds|stage|document)\/.*\.ts$/,
        code: /class |[hH]elp|section:|defineConstraint|Field\(|store[ds]\w*\(/,
      },
      handler: (code, id) => ({ code: withoutEditorTexts(code, id), map: null }),
    },
    renderChunk(code, { moduleIds }) {
      // The readers of files have methods of the same names, and know nothing of a stage.
      if (!moduleIds.some((id) => /\/(shared\/(stage|kinds)|src-renderer)\//.test(id))) return;
      const call = new RegExp(`\\.(${[...editorMethods].join('|')})\\(`).exec(code);
      if (call) this.error(`The library calls ${call[1]}, which its build leaves out.`);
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
