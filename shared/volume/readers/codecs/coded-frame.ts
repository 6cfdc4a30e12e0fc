export type Codec = 'rle' | 'jpeg' | 'jpeg-ls' | 'jpeg-2000';

/** One compressed picture with the size that its container promises, as plain data that can cross to a worker. */
export interface CodedFrame {
  readonly codec: Codec;
  readonly bytes: Uint8Array;
  readonly columns: number;
  readonly rows: number;
  readonly samples: number;
  readonly bytesPerSample: number;
  /** Whether three samples are red, green and blue already, which a JPEG stream may not say. */
  readonly isRgb: boolean;
}

export interface DecodedFrame {
  /** Little-endian. */
  readonly bytes: Uint8Array;
  /** It may differ from the container's. */
  readonly bytesPerSample: number;
  /** Colour comes as one plane after another, not pixel by pixel. */
  readonly isPlanar: boolean;
  /** Whether the codec has turned luminance and chrominance into red, green and blue. */
  readonly isConverted: boolean;
}

/** Rejects with an `InputError` if the picture is damaged. */
export type DecodeFrame = (frame: CodedFrame) => Promise<DecodedFrame>;
