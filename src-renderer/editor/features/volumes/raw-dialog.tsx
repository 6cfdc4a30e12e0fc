import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Source } from '../../../../shared/base/sources';
import { findExtremes } from '../../../../shared/volume/ranges';
import type { RawLayout } from '../../../../shared/volume/readers/choices';
import { guessLayout, isGzipName, openRaw, rawByteLength } from '../../../../shared/volume/readers/raw';
import { scalarTypes } from '../../../../shared/volume/readers/scalar-types';
import { Button } from '../../ui/button';
import { Select } from '../../ui/choices';
import { Dialog } from '../../ui/dialog';
import { NumberField, VectorField } from '../../ui/number-field';
import { Property } from '../../ui/section';

const mostPreviewPixels = 2 ** 24;

/** Reads only the middle slice, as a volume of its own. */
async function middleSlice({ folder, name }: Source, layout: RawLayout): Promise<ImageData> {
  const [width, height, depth] = layout.dims;
  const offset = rawByteLength({ ...layout, dims: [width, height, Math.floor(depth / 2)] });
  const slice = await openRaw(folder, name, { ...layout, dims: [width, height, 1], offset }).read();
  const [low, high] = findExtremes(slice);
  const image = new ImageData(width, height);
  image.data.fill(255);
  slice.voxels.forEach((value: number, at: number) =>
    image.data.fill((255 * (value - low)) / (high - low), 4 * at, 4 * at + 3),
  );
  return image;
}

function Preview({ source, layout }: { readonly source: Source; readonly layout: RawLayout }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let shown = canvas.current;
    const show = (image = new ImageData(1, 1)): void => {
      if (shown)
        Object.assign(shown, { width: image.width, height: image.height })
          .getContext('2d')
          ?.putImageData(image, 0, 0);
    };
    if (layout.dims[0] * layout.dims[1] > mostPreviewPixels) show();
    else middleSlice(source, layout).then(show, () => show());
    return () => void (shown = null);
  }, [source, layout]);
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label="The middle slice"
      style={{ width: 200, height: 200, objectFit: 'contain', background: '#000', borderRadius: 5 }}
    />
  );
}

interface RawDialogProps {
  readonly source: Source;
  readonly size: number;
  readonly reason: string;
  readonly close: (layout?: RawLayout) => void;
}

export function RawDialog({ source, size, reason, close }: RawDialogProps): ReactNode {
  const [layout, setLayout] = useState(() => guessLayout(source.name, size));
  const { dims, type, endian = 'little', offset = 0, spacing = [1, 1, 1] } = layout;
  const set = (changes: object): void => setLayout({ ...layout, ...changes });
  const needed = rawByteLength(layout);
  const isShort = needed > size && !isGzipName(source.name);
  const buttons = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button look="primary" type="submit" disabled={isShort}>
        Open
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Open “${source.name}” as raw voxels`}
      width={560}
      buttons={buttons}
      onSubmit={() => close(layout)}
    >
      <p>{reason} Describe its layout; the slice shows whether that is right.</p>
      <div className="row">
        <div className="stack grow">
          <Property label="Size">
            <VectorField
              label="Size"
              integer
              min={1}
              value={dims}
              update={(next) => set({ dims: next(dims) })}
            />
          </Property>
          <Property label="Type">
            <Select
              label="Type"
              value={type}
              options={scalarTypes.map((value) => ({ value, label: value }))}
              onChange={(value) => set({ type: value })}
            />
          </Property>
          <Property label="Byte order">
            <Select
              label="Byte order"
              value={endian}
              options={[
                { value: 'little', label: 'Little-endian' },
                { value: 'big', label: 'Big-endian' },
              ]}
              onChange={(value) => set({ endian: value })}
            />
          </Property>
          <Property label="Skip bytes">
            <NumberField
              label="Skip bytes"
              integer
              min={0}
              value={offset}
              onChange={(value) => set({ offset: value })}
            />
          </Property>
          <Property label="Spacing">
            <VectorField
              label="Spacing"
              min={1e-9}
              value={spacing}
              update={(next) => set({ spacing: next(spacing) })}
            />
          </Property>
          <p className={isShort ? 'refused' : 'muted'}>
            {needed === size
              ? 'This fits the file exactly.'
              : `This takes ${needed.toLocaleString('en')} bytes; the file has ${size.toLocaleString('en')}.`}
          </p>
        </div>
        <Preview source={source} layout={layout} />
      </div>
    </Dialog>
  );
}
