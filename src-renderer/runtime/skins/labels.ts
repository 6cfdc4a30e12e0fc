import {
  Box3,
  DoubleSide,
  CanvasTexture,
  Group,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SRGBColorSpace,
} from 'three';
import type { View } from '../../../shared/stage/view';
import { Handle } from '../../../shared/base/handle';
import { Pool } from '../../../shared/base/pool';
import { captionStyle, labelSizeOf, type LabelStyle, type PlacedShape } from '../../../shared/stage/parts';
import { isBehindModel } from '../../../shared/stage/surface';
import type { Widget } from '../../../shared/stage/widget';
import { keptApart, topOrder } from './batch';

/** In CSS pixels. Longer text is cut off. */
const maxWidth = 1000;
const sharpness = 2;
const fadedOpacity = 0.2;

interface Lettering {
  readonly material: MeshBasicMaterial;
  readonly width: number;
}

const letterings = new Pool<Lettering>('label');

/** Text that faces the camera and keeps its size. Labels with the same text share a texture. */
export class Labels {
  readonly object = new Group();
  /** Its bounds are empty, so that the application's bounds leave labels out. */
  readonly #geometry = Handle.own(
    Object.assign(new PlaneGeometry(), { boundingBox: new Box3() }),
    'label geometry',
  );
  readonly #shown = new Map<Widget, { mesh: Mesh; lettering: Handle<Lettering> }[]>();

  draw(widget: Widget, parts: readonly PlacedShape[], view: View): void {
    const labels = parts
      .filter((part) => part.shape === 'label')
      .filter(({ center }) => view.isInFront(center))
      .map((label) => {
        const { text, center, style = captionStyle } = label;
        const { height, lift } = labelSizeOf(label);
        const color = label.style ? label.color : '#fff';
        const opacity = label.fades && isBehindModel(widget, center, view) ? fadedOpacity : 1;
        const key = [text, color, style.size, style.hasBackground, opacity].join();
        const lettering = letterings.take(key, () => letteringOf(text, color, style, opacity));
        const mesh = keptApart(new Mesh(this.#geometry.value, lettering.value.material));
        mesh.renderOrder = topOrder + 2;
        const pixel = view.pixelSizeAt(center);
        mesh.matrixAutoUpdate = false;
        mesh.matrix
          .makeBasis(
            view.right.clone().multiplyScalar(lettering.value.width * pixel),
            view.up.clone().multiplyScalar(height * pixel),
            view.forward,
          )
          .setPosition(center.clone().addScaledVector(view.up, lift * pixel));
        mesh.matrixWorldNeedsUpdate = true;
        return { mesh, lettering };
      });
    this.#remove(widget);
    if (labels.length === 0) return;
    this.#shown.set(widget, labels);
    this.object.add(...labels.map(({ mesh }) => mesh));
  }

  dispose(): void {
    for (const widget of this.#shown.keys()) this.#remove(widget);
    this.#geometry.release();
  }

  #remove(widget: Widget): void {
    for (const { mesh, lettering } of this.#shown.get(widget) ?? []) {
      mesh.removeFromParent();
      lettering.release();
    }
    this.#shown.delete(widget);
  }
}

function letteringOf(
  text: string,
  color: string,
  style: LabelStyle,
  opacity: number,
): Lettering & { dispose(): void } {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const { size, hasBackground } = style;
  const { height } = labelSizeOf({ text, style });
  const font = `500 ${size}px 'Inter Variable', system-ui, sans-serif`;
  context.font = font;
  const width = Math.min(maxWidth, Math.ceil(context.measureText(text).width + size));
  [canvas.width, canvas.height] = [width * sharpness, height * sharpness];
  context.scale(sharpness, sharpness);
  context.fillStyle = '#14161ad9';
  context.roundRect(0, 0, width, height, height / 4);
  if (hasBackground) context.fill();
  Object.assign(context, { font, fillStyle: color, textBaseline: 'middle' });
  context.fillText(text, size / 2, height / 2 + 0.5);
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  const material = new MeshBasicMaterial({
    map,
    opacity,
    transparent: true,
    depthTest: false,
    toneMapped: false,
    fog: false,
    side: DoubleSide,
    forceSinglePass: true,
  });
  return { material, width, dispose: () => [map, material].forEach((each) => each.dispose()) };
}
