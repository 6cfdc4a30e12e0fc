import { Box2, Matrix4, Quaternion, Vector2 } from 'three';
import { transferView } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { rotationOf, tripleOf, vectorOf } from '../../../../shared/stage/pose';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';

/** In pixels: the space left around a new view, and the least and the greatest width that it is given. */
const gap = 12;
const narrowest = 200;
const widest = 420;

/** The fields that put a new transfer view where it hides no volume, facing the camera and as large as fits. */
export function placeBesideVolumes({ stage, view }: Editor): object | undefined {
  const covered = new Box2();
  for (const volume of stage.itemsWith('showsScan').filter((item) => Widget.is(item)))
    for (const corner of volume.kind.extent?.(volume) ?? [])
      covered.expandByPoint(new Vector2(...view.toScreen(volume.toWorld(corner))));
  if (covered.isEmpty()) return undefined;

  const { width, height } = transferView.defaults as Record<'width' | 'height', number>;
  const aspect = width / height;
  const sides = [
    { axis: 'x', sign: 1, room: view.width - covered.max.x },
    { axis: 'x', sign: -1, room: covered.min.x },
    { axis: 'y', sign: 1, room: view.height - covered.max.y },
    { axis: 'y', sign: -1, room: covered.min.y },
  ] as const;
  const widthAt = ({ axis, room }: (typeof sides)[number]): number =>
    (room - 2 * gap) * (axis === 'x' ? 1 : aspect);
  const side = sides.reduce((best, each) => (widthAt(each) > widthAt(best) + 1 ? each : best));
  const pixels = Math.min(Math.max(widthAt(side), narrowest), widest);
  const middle = new Vector2(view.width / 2, view.height / 2);
  const edge = (side.sign > 0 ? covered.max : covered.min)[side.axis];
  middle[side.axis] = edge + side.sign * (gap + pixels / (side.axis === 'x' ? 2 : 2 * aspect));

  const position = view.pointAt([middle.x, middle.y], vectorOf(stage.camera.target));
  const scale = Number(((pixels * view.pixelSizeAt(position)) / width).toPrecision(2));
  const facing = new Matrix4().makeBasis(view.right, view.up, view.forward.clone().negate());
  return {
    position: tripleOf(position),
    rotation: rotationOf(new Quaternion().setFromRotationMatrix(facing)),
    scale: [scale, scale, scale],
  };
}
