import type { Vector2 } from 'three';
import type { Casting } from './casting';
import { Occluders } from './occluders';
import { Pace } from './pace';
import type { Shot } from './ray-caster';
import { RayImage } from './ray-image';
import { FINAL_CELLS } from './shadows';

/**
 * How a picture is spread over time. `adaptive` shows a draft while things change; `whole` casts the final
 * picture in each frame; `banded` casts it over several frames, in parts that no GPU takes long for.
 */
export type Pacing = 'adaptive' | 'whole' | 'banded';

/** How long the picture must stay unchanged before it is refined. */
const REST_MILLISECONDS = 120;
/** How long one frame may work on shadows or on bands, before the page gets its turn. */
const WORK_MILLISECONDS = { adaptive: 60, banded: 400 };
const SHADOW_LAYERS_AT_ONCE = 6;
/** Windows resets a GPU that is busy for two seconds. The slowest take under a second for this many samples. */
const SAMPLES_PER_BAND = 2 ** 26;

/**
 * One camera's picture of a volume. A change gets a quick draft; at rest the full picture is cast, a band a
 * frame; and after that only the rays that an occluder has crossed are cast again.
 */
export class RayCache {
  readonly occluders = new Occluders();
  private readonly draft = new RayImage(true);
  private readonly full = new RayImage(false);
  private readonly pace = new Pace();
  private phase: 'drafted' | 'refining' | 'refined' = 'refined';
  private pacing: Pacing = 'adaptive';
  private key = '';
  private restTimer?: ReturnType<typeof setTimeout>;
  /** How many pictures have been begun. */
  casts = 0;

  constructor(private readonly requestFrame: () => void) {}

  get isRefined(): boolean {
    return this.phase === 'refined';
  }

  get shown(): RayImage {
    return this.isRefined || this.pacing === 'banded' ? this.full : this.draft;
  }

  update(casting: Casting, viewport: Vector2, moved: ReturnType<Occluders['draw']>, pacing: Pacing): void {
    const { shot } = casting;
    const key = `${viewport.x} ${viewport.y} ${shot.key}`;
    const isInterrupted = pacing !== this.pacing && !this.isRefined;
    this.pacing = pacing;
    if (key !== this.key || moved === 'anywhere' || isInterrupted) {
      this.key = key;
      this.begin(casting, shot, viewport);
      return;
    }
    if (moved === 'somewhere') {
      this.shown.mend(casting);
      if (this.phase === 'refining' && this.shown !== this.full) this.full.mend(casting);
    }
    if (this.phase === 'refining') this.refine(casting, shot);
  }

  /** For a frame in which the volume is out of sight. */
  forget(): void {
    clearTimeout(this.restTimer);
    this.key = '';
    this.phase = 'refined';
  }

  dispose(): void {
    this.forget();
    for (const part of [this.occluders, this.draft, this.full]) part.dispose();
  }

  private begin(casting: Casting, shot: Shot, viewport: Vector2): void {
    const { bounds, samplesPerVoxel } = shot;
    clearTimeout(this.restTimer);
    this.casts++;
    const best = { scale: 1, samplesPerVoxel };
    this.full.begin(viewport, bounds, best);
    if (this.pacing === 'banded') {
      this.phase = 'refining';
      this.refine(casting, shot);
      return;
    }
    const isAdaptive = this.pacing === 'adaptive';
    const pixels = this.full.width * (this.full.rays.max.y - this.full.rays.min.y);
    const quality = isAdaptive ? this.pace.draftFor(pixels, samplesPerVoxel) : best;
    // A cell of the final shadows costs about as much as a ray does.
    const mustSpareShadows = !casting.shadows.areFinal(shot.shadows) && !this.pace.affords(FINAL_CELLS);
    const isDraft =
      quality.scale < 1 || quality.samplesPerVoxel < samplesPerVoxel || (isAdaptive && mustSpareShadows);
    this.phase = isDraft ? 'drafted' : 'refined';
    if (isDraft) this.draft.begin(viewport, bounds, quality);
    if (isAdaptive && this.pace.wantsTiming()) {
      this.pace.record(this.shown.castTimed(casting), pixels * quality.scale ** 2, quality.samplesPerVoxel);
    } else {
      this.shown.castRows(casting);
    }
    if (!isDraft || shot.isPreview) return;
    this.restTimer = setTimeout(() => {
      this.phase = 'refining';
      this.requestFrame();
    }, REST_MILLISECONDS);
  }

  /** The final shadows come first, and then the rows. */
  private refine(casting: Casting, { samplesPerVoxel, mostSamples, shadows }: Shot): void {
    const { full } = this;
    const isBanded = this.pacing === 'banded';
    const end = performance.now() + WORK_MILLISECONDS[isBanded ? 'banded' : 'adaptive'];
    const hasTime = (): boolean => {
      full.finish(casting.renderer);
      return performance.now() < end;
    };
    let isLit = casting.shadows.areFinal(shadows);
    do isLit ||= casting.shadows.prepareFinal(casting, shadows, SHADOW_LAYERS_AT_ONCE);
    while (!isLit && hasTime());
    if (isLit && isBanded) {
      const rows = Math.max(1, Math.floor(SAMPLES_PER_BAND / (full.width * mostSamples)));
      do full.castRows(casting, rows);
      while (hasTime() && !full.isComplete);
    } else if (isLit) {
      full.castRows(casting, this.pace.bandRows(full.width, samplesPerVoxel));
    }
    if (full.isComplete) this.phase = 'refined';
    else this.requestFrame();
  }
}
