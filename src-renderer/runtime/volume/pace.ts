/** How finely rays are cast. */
export interface Quality {
  /** Rays per pixel, along each side. */
  readonly scale: number;
  readonly samplesPerVoxel: number;
}

/** The part of a sixtieth of a second that a draft's rays may take; the rest is for the scene and the browser. */
const DRAFT_MILLISECONDS = 6;
/** Sooner than fall below `FAIR_SCALE`, a draft takes up to this long. */
const LONGEST_DRAFT_MILLISECONDS = 20;
const FAIR_SCALE = 0.5;
/** Timing stalls the GPU, so once the estimate holds, only one picture in this many is timed. */
const PICTURES_PER_TIMING = 8;
/** Short enough for a drag that resumes not to feel stuck. */
const BAND_MILLISECONDS = 80;
const LEAST_SCALE = 0.15;

/** Learns what rays cost on this machine, and says how many a frame can afford. */
export class Pace {
  /** Milliseconds for one pixel at one sample a voxel. It starts at what software WebGL takes. */
  private cost = 4e-4;
  private untimedLeft = 0;

  /** Gives up extra samples first, then pixels, and takes less than a sample a voxel only as a last resort. */
  draftFor(pixels: number, samplesPerVoxel: number): Quality {
    const whole = this.cost * pixels;
    const milliseconds = Math.min(
      Math.max(DRAFT_MILLISECONDS, whole * FAIR_SCALE ** 2),
      LONGEST_DRAFT_MILLISECONDS,
    );
    const affordable = milliseconds / whole;
    if (affordable >= 1) return { scale: 1, samplesPerVoxel: Math.min(samplesPerVoxel, affordable) };
    const samples = Math.min(samplesPerVoxel, affordable < 0.06 ? 0.6 : 1);
    return {
      scale: Math.min(Math.max(Math.sqrt(affordable / samples), LEAST_SCALE), 1),
      samplesPerVoxel: samples,
    };
  }

  /** True if this many rays, at one sample a voxel, fit into a frame. */
  affords(rays: number): boolean {
    return this.cost * rays <= LONGEST_DRAFT_MILLISECONDS;
  }

  /** How many rows of the full picture to cast in one frame. */
  bandRows(width: number, samplesPerVoxel: number): number {
    return Math.max(32, Math.round(BAND_MILLISECONDS / (this.cost * width * samplesPerVoxel)));
  }

  /** Counts a picture, and says whether it is to be timed. */
  wantsTiming(): boolean {
    return this.untimedLeft-- <= 0;
  }

  /** One slow frame, such as one that compiled a shader, moves the estimate only so far. */
  record(milliseconds: number, pixels: number, samplesPerVoxel: number): void {
    const ratio = milliseconds / (this.cost * pixels * samplesPerVoxel);
    this.cost *= Math.min(Math.max(ratio, 1 / 16), 3) ** 0.7;
    this.untimedLeft = ratio > 1 / 1.5 && ratio < 1.5 ? PICTURES_PER_TIMING - 1 : 0;
  }
}
