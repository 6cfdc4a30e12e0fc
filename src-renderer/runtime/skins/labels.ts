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
import { haloFor } from '../../../shared/stage/halo';
import { captionStyle, labelSizeOf, type LabelStyle, type PlacedShape } from '../../../shared/stage/parts';
import { isBehindModel } from '../../../shared/stage/surface';
import type { Widget } from '../../../shared/stage/widget';
import { keptApart, topOrder } from './batch';

/** In CSS pixels. Longer text is cut off. */
const maxWidth = 1000;
const sharpness = 2;
const fadedOpacity = 0.2;

interface Lettering {
  readonly texture: CanvasTexture;
  readonly width: number;
}

interface Label {
  readonly mesh: Mesh<PlaneGeometry, MeshBasicMaterial>;
  readonly material: Handle<MeshBasicMaterial>;
  lettering: Handle<Lettering>;
}

export const isLabel = (part: PlacedShape): part is PlacedShape & { shape: 'label' } =>
  part.shape === 'label';

const letterings = new Pool<Lettering>('label');

/**
 * Text that faces the camera and keeps its size. Labels with the same text share a texture. A label keeps its
 * material when its text changes, so that a readout compiles no shader during a drag.
 */
export class Labels {
  readonly object = new Group();
  /** Its bounds are empty, so that the application's bounds leave labels out. */
  readonly #geometry = Handle.own(
    Object.assign(new PlaneGeometry(), { boundingBox: new Box3() }),
    'label geometry',
  );
  readonly #shown = new Map<Widget, Label[]>();

  draw(widget: Widget, parts: readonly PlacedShape[], view: View): void {
    if (!this.#shown.has(widget) && !parts.some(isLabel)) return;
    const wanted = parts.filter(isLabel).filter(({ center }) => view.isInFront(center));
    const labels = this.#shown.get(widget) ?? [];
    labels.splice(wanted.length).forEach(remove);
    wanted.forEach((part, i) => {
      const { text, center, style = captionStyle } = part;
      const { height, lift } = labelSizeOf(part);
      const color = part.style ? part.color : '#fff';
      const key = [text, color, style.size, style.hasBackground].join();
      const lettering = letterings.take(key, () => letteringOf(text, color, style));
      const label = (labels[i] ??= this.#add());
      label.lettering.release();
      label.lettering = lettering;
      const { mesh } = label;
      const pixel = view.pixelSizeAt(center);
      mesh.material.opacity = part.fades && isBehindModel(widget, center, view) ? fadedOpacity : 1;
      mesh.material.map = lettering.value.texture;
      mesh.matrix
        .makeBasis(
          view.right.clone().multiplyScalar(lettering.value.width * pixel),
          view.up.clone().multiplyScalar(height * pixel),
          view.forward,
        )
        .setPosition(center.clone().addScaledVector(view.up, lift * pixel));
      mesh.matrixWorldNeedsUpdate = true;
    });
    if (labels.length > 0) this.#shown.set(widget, labels);
    else this.#shown.delete(widget);
  }

  dispose(): void {
    for (const labels of this.#shown.values()) labels.forEach(remove);
    this.#geometry.release();
  }

  #add(): Label {
    const material = new MeshBasicMaterial({
      transparent: true,
      depthTest: false,
      toneMapped: false,
      fog: false,
      side: DoubleSide,
      forceSinglePass: true,
    });
    const mesh = keptApart(new Mesh(this.#geometry.value, material));
    mesh.renderOrder = topOrder + 2;
    mesh.matrixAutoUpdate = false;
    this.object.add(mesh);
    return { mesh, material: Handle.own(material, 'label material'), lettering: new Handle() };
  }
}

function remove({ mesh, material, lettering }: Label): void {
  mesh.removeFromParent();
  material.release();
  lettering.release();
}

function letteringOf(text: string, color: string, style: LabelStyle): Lettering & { dispose(): void } {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const { size, hasBackground } = style;
  const { height } = labelSizeOf({ text, style });
  const font = `500 ${size}px 'Inter Variable', system-ui, sans-serif`;
  context.font = font;
  const width = Math.min(maxWidth, Math.ceil(context.measureText(text).width + size));
  canvas.width = width * sharpness;
  canvas.height = height * sharpness;
  context.scale(sharpness, sharpness);
  context.fillStyle = '#14161ad9';
  context.roundRect(0, 0, width, height, height / 4);
  if (hasBackground) context.fill();
  Object.assign(context, {
    font,
    fillStyle: color,
    textBaseline: 'middle',
    strokeStyle: haloFor(color),
    lineWidth: size / 5,
    lineJoin: 'round',
  });
  if (!hasBackground) context.strokeText(text, size / 2, height / 2 + 0.5);
  context.fillText(text, size / 2, height / 2 + 0.5);
  const texture = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  return { texture, width, dispose: () => texture.dispose() };
}
