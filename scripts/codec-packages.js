/**
 * A Vite plugin that leaves out what the codec packages bring along and never run here.
 *
 * The scripts of the WebAssembly codecs can read their binary with Node's `fs`, but they are handed it.
 * zarrita can load the decompressors of numcodecs, which need `eval`, but it is given others.
 */
export const trimCodecPackages = {
  name: 'trim-codec-packages',
  enforce: 'pre',
  resolveId: { filter: { id: /^numcodecs\// }, handler: () => '\0no-numcodecs' },
  load: { filter: { id: /no-numcodecs$/ }, handler: () => 'export default undefined;' },
  transform: {
    filter: { id: /@cornerstonejs.codec-.*\.js$/ },
    handler: (code) => ({ code: code.replace(/require\("(fs|path)"\)|__dirname/g, 'undefined'), map: null }),
  },
};
