// The modules that scripts/model-decoders.js makes, with the members that we use.

declare module 'virtual:meshopt-decoder' {
  export default function start(): Promise<{
    decodeGltfBuffer(
      target: Uint8Array,
      count: number,
      stride: number,
      source: Uint8Array,
      mode: string,
      filter: string,
    ): void;
  }>;
}

declare module 'virtual:draco-decoder' {
  export interface DracoMesh {
    num_faces(): number;
    num_points(): number;
  }

  export interface DracoAttribute {
    num_components(): number;
  }

  export interface DracoDecoder {
    DecodeArrayToMesh(bytes: Uint8Array, length: number, mesh: DracoMesh): { ok(): boolean };
    GetAttributeByUniqueId(mesh: DracoMesh, id: number): DracoAttribute;
    GetTrianglesUInt32Array(mesh: DracoMesh, length: number, pointer: number): boolean;
    GetAttributeDataArrayForAllPoints(
      mesh: DracoMesh,
      attribute: DracoAttribute,
      type: number,
      length: number,
      pointer: number,
    ): boolean;
  }

  export interface Draco extends Readonly<Record<`DT_${string}`, number>> {
    readonly Decoder: new () => DracoDecoder;
    readonly Mesh: new () => DracoMesh;
    readonly HEAPU8: Uint8Array;
    _malloc(length: number): number;
    _free(pointer: number): void;
    destroy(thing: object): void;
  }

  export default function start(): Promise<Draco>;
}

declare module 'virtual:basis-transcoder' {
  export interface Ktx2File {
    isValid(): boolean;
    startTranscoding(): boolean;
    getWidth(): number;
    getHeight(): number;
    transcodeImage(
      target: Uint8Array,
      level: number,
      layer: number,
      face: number,
      format: number,
      alphaForOpaque: number,
      firstChannel: number,
      secondChannel: number,
    ): number;
    close(): void;
    delete(): void;
  }

  export default function start(): Promise<{
    readonly KTX2File: new (bytes: Uint8Array) => Ktx2File;
    initializeBasis(): void;
  }>;
}
