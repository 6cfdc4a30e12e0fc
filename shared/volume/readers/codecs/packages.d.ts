// These packages ship no types.

declare module '@cornerstonejs/*/decodewasmjs' {
  const createModule: (options: object) => Promise<unknown>;
  export default createModule;
}

declare module '@cornerstonejs/*/decodewasm?url&inline' {
  const dataUrl: string;
  export default dataUrl;
}
