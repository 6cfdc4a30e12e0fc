import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';

const read = (path, encoding) =>
  readFileSync(join(root, 'node_modules/three/examples/jsm/libs', path), encoding);

/**
 * The Basis transcoder writes the functions that call into WebAssembly as text, and evaluates it. Our pages
 * forbid that, so each of the two places is replaced by an ordinary closure. The names are the transcoder's.
 */
const closures = {
  'newFunc(Function,args)(...closureArgs)': `function (...values) {
    const cleanUps = needsDestructorStack ? [] : null;
    const first = isClassMethodFunc ? 1 : 2;
    const wired = (isClassMethodFunc ? [this, ...values] : values).map((value, at) =>
      argTypes[first + at].toWireType(cleanUps, value));
    const result = cppInvokerFunc(cppTargetFunc, ...wired);
    if (cleanUps) runDestructors(cleanUps);
    else wired.forEach((value, at) => argTypes[first + at].destructorFunction?.(value));
    return returns ? argTypes[0].fromWireType(result) : undefined;
  }`,
  'newFunc(Function,params)(...args)': `function (receiver, callee, cleanUps, pointer) {
    const values = types.map((type) => {
      const value = type.readValueFromPointer(pointer);
      pointer += type.argPackAdvance;
      return value;
    });
    const result = kind === 1 ? new callee(...values) : callee.apply(receiver, values);
    return retType.isVoid ? undefined : emval_returnValue(retType, cleanUps, result);
  }`,
};

function withoutEval(script) {
  return Object.entries(closures).reduce((text, [evaluating, closure]) => {
    if (!text.includes(evaluating)) throw new Error(`The Basis transcoder no longer holds ${evaluating}.`);
    return text.replace(evaluating, () => closure);
  }, script);
}

/** A module that starts an Emscripten script with its WebAssembly inside. The script sees no Node and no loader. */
function startingModule(script, name, wasmPath) {
  return `export default function start(process, require, module, exports, define, __filename) {
    ${script};
    const wasmBinary = Uint8Array.from(atob('${read(wasmPath, 'base64')}'), (letter) => letter.charCodeAt(0));
    return ${name}({ wasmBinary });
  }`;
}

const modules = {
  'virtual:draco-decoder': () =>
    startingModule(
      read('draco/gltf/draco_wasm_wrapper.js', 'utf8'),
      'DracoDecoderModule',
      'draco/gltf/draco_decoder.wasm',
    ),
  'virtual:basis-transcoder': () =>
    startingModule(
      withoutEval(read('basis/basis_transcoder.js', 'utf8')),
      'BASIS',
      'basis/basis_transcoder.wasm',
    ),
  'virtual:meshopt-decoder': () => `${read('meshopt_decoder.module.js', 'utf8')}
    export default () => MeshoptDecoder.ready.then(() => MeshoptDecoder);`,
};

const absentModule = `export default () => Promise.reject(new Error('This page carries no decoders.'));`;

/**
 * A Vite plugin that turns the decoders of three.js into modules that need no other file, no network and no eval.
 * An exported page carries its models decoded, so its script is built with `leaveOut`.
 */
export function modelDecoders({ leaveOut = false } = {}) {
  return {
    name: 'model-decoders',
    resolveId: { filter: { id: /^virtual:/ }, handler: (id) => (id in modules ? `\0${id}` : undefined) },
    load: {
      filter: { id: /virtual:/ },
      handler: (id) => modules[id.slice(1)] && (leaveOut ? absentModule : modules[id.slice(1)]()),
    },
  };
}
