import { readImageFile } from '../../../shared/exports/image-file';
import type { Control } from '../../../shared/overlay/control';
import type { Placed } from '../../../shared/overlay/layout';
import type { Locate } from '../../../shared/scene/sources';
import { SourceProblem } from '../source-problem';

/** The pictures of the controls that are shown. */
export class Images {
  readonly #bySource = new Map<
    unknown,
    { readonly loading: Promise<void>; readonly image: HTMLImageElement }
  >();

  constructor(
    private readonly locate: Locate,
    private readonly onLoad: () => void,
  ) {}

  of(control: Control): HTMLImageElement | undefined {
    const image = this.#bySource.get(control.props.source)?.image;
    return image?.naturalWidth ? image : undefined;
  }

  /** Reads what is new among these controls, and lets go of what is no longer there. */
  async follow(placed: readonly Placed[]): Promise<void> {
    const wanted = new Map(
      placed
        .filter(({ control }) => 'source' in control.kind.fields)
        .map(({ control }) => [control.props.source, control]),
    );
    for (const [source, { image }] of this.#bySource) {
      if (wanted.has(source)) continue;
      URL.revokeObjectURL(image.src);
      this.#bySource.delete(source);
    }
    for (const [source, control] of wanted) {
      if (typeof source !== 'string' || this.#bySource.has(source)) continue;
      const image = new Image();
      const loading = this.#read(source, image).catch((error: unknown) =>
        control.stage.report(new SourceProblem(control, error)),
      );
      this.#bySource.set(source, { image, loading });
    }
    await Promise.all(Array.from(this.#bySource.values(), ({ loading }) => loading));
  }

  dispose(): void {
    void this.follow([]);
  }

  async #read(source: string, image: HTMLImageElement): Promise<void> {
    const { format, bytes } = await readImageFile(source, this.locate);
    if (this.#bySource.get(source)?.image !== image) return;
    image.src = URL.createObjectURL(new Blob([bytes.slice()], { type: `image/${format}` }));
    await image.decode();
    this.onLoad();
  }
}
