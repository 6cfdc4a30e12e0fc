import {
  BufferGeometry,
  Color,
  CustomBlending,
  Float32BufferAttribute,
  LineBasicMaterial,
  LineSegments,
  OneFactor,
} from 'three';
import type { CameraData } from '../../../../shared/document/scene';
import { heightInView } from '../../../../shared/stage/view';

/** Cells from the middle to the rim, where the lines have faded away. */
const reach = 12;

/** The ground plane. It is blended in before even the opaque things and writes no depth, so it cuts through nothing. */
export class Grid extends LineSegments<BufferGeometry, LineBasicMaterial> {
  constructor() {
    super(
      new BufferGeometry(),
      new LineBasicMaterial({
        vertexColors: true,
        blending: CustomBlending,
        blendSrcAlpha: OneFactor,
        depthWrite: false,
      }),
    );
    const places: number[] = [];
    const colors: number[] = [];
    const plain = new Color('#808694');
    const axes = [new Color('#f0564a'), new Color('#4f9cf5')];
    for (const [axis, axisColor] of axes.entries()) {
      for (let line = -reach; line <= reach; line++) {
        for (let step = 0; step < 4 * reach; step++) {
          const along = Math.ceil(step / 2) - reach;
          places.push(...(axis === 0 ? [along, 0, line] : [line, 0, along]));
          colors.push(
            ...(line === 0 ? axisColor : plain),
            (line === 0 ? 0.55 : 0.26) * Math.max(0, 1 - Math.hypot(along, line) / reach),
          );
        }
      }
    }
    this.geometry.setAttribute('position', new Float32BufferAttribute(places, 3));
    this.geometry.setAttribute('color', new Float32BufferAttribute(colors, 4));
    this.renderOrder = -10;
  }

  /** A cell is the power of ten that suits the view. */
  follow(camera: CameraData): void {
    this.scale.setScalar(10 ** Math.round(Math.log10(heightInView(camera) / 10)));
  }
}
