import type { Vector2 } from 'three';
import { Occluders } from './occluders';
import { Pace } from './pace';
import type { Shot } from './ray-caster';
import { RayImage, type Casting } from './ray-image';

/** How long the picture must stay unchanged before it is refined. */
const REST_MILLISECONDS = 120;
/** Timing stalls the GPU, so a machine that needs no drafts is timed only now and then. */
const FRAMES_BETWEEN_TIMINGS = 16;

/**
 * One camera's picture of a volume. A change gets a quick draft; at rest the full picture is cast, a band a
 * frame; and after that only the rays that an occluder has crossed are cast again.
 */
export class RayCache {
  readonly occluders = new Occluders();
  private readonly draft = new RayImage();
  private readonly full = new RayImage();
  private readonly pace = new Pace();
  private phase: 'drafted' | 'refining' | 'refined' = 'refined';
  private key = '';
  private restTimer?: ReturnType<typeof setTimeout>;
  /** How many pictures have been begun. */
  casts = 0;

  constructor(private readonly requestFrame: () => void) {}

  get isRefined(): boolean {
    return this.phase === 'refined';
  }

  get shown(): RayImage {
    return this.isRefined ? this.full : this.draft;
  }

  update(
    casting: Casting,
    shot: Shot,
    viewport: Vector2,
    moved: ReturnType<Occluders['draw']>,
    adaptive: boolean,
  ): void {
    const key = `${viewport.x} ${viewport.y} ${shot.key}`;
    if (key !== this.key || moved === 'anywhere' || !(adaptive || this.isRefined)) {
      this.key = key;
      this.begin(casting, shot, viewport, adaptive);
      return;
    }
    if (moved === 'somewhere') this.shown.mend(casting);
    if (this.phase !== 'refining') return;
    if (moved === 'somewhere') this.full.mend(casting);
    this.refine(casting, shot);
  }

  /** For a frame in which the volume is out of sight. */
  forget(): void {
    clearTimeout(this.restTimer);
    [this.key, this.phase] = ['', 'refined'];
  }

  dispose(): void {
    this.forget();
    for (const part of [this.occluders, this.draft, this.full]) part.dispose();
  }

  private begin(
    casting: Casting,
    { bounds, samplesPerVoxel }: Shot,
    viewport: Vector2,
    adaptive: boolean,
  ): void {
    clearTimeout(this.restTimer);
    this.casts++;
    const best = { scale: 1, samplesPerVoxel };
    this.full.begin(viewport, bounds, best);
    const pixels = this.full.width * (this.full.rays.max.y - this.full.rays.min.y);
    const quality = adaptive ? this.pace.draftFor(pixels, samplesPerVoxel) : best;
    const isDraft = quality.scale < 1 || quality.samplesPerVoxel < samplesPerVoxel;
    this.phase = isDraft ? 'drafted' : 'refined';
    if (isDraft) this.draft.begin(viewport, bounds, quality);
    if (isDraft || (adaptive && this.casts % FRAMES_BETWEEN_TIMINGS === 0)) {
      this.pace.record(timeCast(this.shown, casting), pixels * quality.scale ** 2, quality.samplesPerVoxel);
    } else {
      this.full.castRows(casting);
    }
    if (!isDraft) return;
    this.restTimer = setTimeout(() => {
      this.phase = 'refining';
      this.requestFrame();
    }, REST_MILLISECONDS);
  }

  private refine(casting: Casting, { samplesPerVoxel }: Shot): void {
    this.full.castRows(casting, this.pace.bandRows(this.full.width, samplesPerVoxel));
    if (this.full.isComplete) this.phase = 'refined';
    else this.requestFrame();
  }
}

function timeCast(image: RayImage, casting: Casting): number {
  image.finish(casting.renderer);
  const start = performance.now();
  image.castRows(casting);
  image.finish(casting.renderer);
  return performance.now() - start;
}
