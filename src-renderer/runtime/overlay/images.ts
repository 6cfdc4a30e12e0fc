import { readImageFile } from '../../../shared/exports/image-file';
import type { Control } from '../../../shared/stage/controls/control';
import type { Placed } from '../../../shared/stage/controls/layout';
import type { Locate } from '../../../shared/base/sources';
import { SourceProblem } from '../source-problem';

/** The pictures of the controls that are shown. Each has its own, as one path means other files in other scenes. */
export class Images {
  readonly #byControl = new Map<
    Control,
    { readonly source: string; readonly loading: Promise<void>; readonly image: HTMLImageElement }
  >();

  constructor(
    private readonly locate: Locate,
    private readonly onLoad: () => void,
  ) {}

  of(control: Control): HTMLImageElement | undefined {
    const image = this.#byControl.get(control)?.image;
    return image?.naturalWidth ? image : undefined;
  }

  /** Reads what is new among these controls, and lets go of what is no longer there. */
  async follow(placed: readonly Placed[]): Promise<void> {
    const wanted = new Set(
      placed.map(({ control }) => control).filter(({ kind }) => 'source' in kind.fields),
    );
    for (const [control, { source, image }] of this.#byControl) {
      if (wanted.has(control) && control.props.source === source) continue;
      URL.revokeObjectURL(image.src);
      this.#byControl.delete(control);
    }
    for (const control of wanted) {
      const { source } = control.props;
      if (typeof source !== 'string' || this.#byControl.has(control)) continue;
      const image = new Image();
      const isWanted = (): boolean => this.#byControl.get(control)?.image === image;
      const loading = this.#read(source, image, isWanted).catch((error: unknown) => {
        if (isWanted()) control.stage.report(new SourceProblem(control, error));
      });
      this.#byControl.set(control, { source, image, loading });
    }
    await Promise.all(Array.from(this.#byControl.values(), ({ loading }) => loading));
  }

  dispose(): void {
    void this.follow([]);
  }

  async #read(source: string, image: HTMLImageElement, isWanted: () => boolean): Promise<void> {
    const { format, bytes } = await readImageFile(source, this.locate);
    if (!isWanted()) return;
    image.src = URL.createObjectURL(new Blob([bytes.slice()], { type: `image/${format}` }));
    await image.decode();
    this.onLoad();
  }
}
