import { type ReactNode, useMemo } from 'react';
import { Sphere } from 'three';
import { defaultCamera, emptyScene } from '../../../../shared/document/scene';
import { type FlatShape, flatShapes } from '../../../../shared/stage/flat-shapes';
import type { Kind } from '../../../../shared/stage/kind';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import { Stage } from '../../../../shared/stage/stage';
import { View } from '../../../../shared/stage/view';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { supportFor } from '../../core/feature';
import { boundsOf } from '../../core/scene/bounds';
import { iconOf } from '../../core/scene/icons';
import { FlatShapes } from '../../ui/flat-shapes';

/** In pixels. */
const size = 24;

/** A widget's own parts, seen from a little above. Thin ones are thickened to show at this size. */
function shapesOf(editor: Editor, kind: Kind): FlatShape[] {
  const { scene, kinds } = editor.stage;
  if (kind.list !== 'widgets' || supportFor(editor, kind).showsIcon) return [];
  const widgets = [{ id: 'sample', type: kind.type }];
  const sample = new Stage({ ...emptyScene, components: scene.components, widgets }, kinds);
  const { center, radius } = boundsOf([sample.widget('sample')]).getBoundingSphere(new Sphere());
  const camera = {
    ...defaultCamera,
    projection: 'orthographic',
    position: tripleOf(
      vectorOf([0.4, 0.3, 1])
        .multiplyScalar(1 + 2 * radius)
        .add(center),
    ),
    target: tripleOf(center),
    height: Math.max(0.6, 2.1 * radius),
  } as const;
  const shapes = flatShapes(sample.allWidgets(), View.of(camera, size, size));
  sample.dispose();
  return shapes
    .filter(({ type }) => type !== 'text')
    .map((shape) => ({
      ...shape,
      ...(shape.type === 'line' && { width: Math.max(shape.width, 1.1) }),
      ...(shape.type === 'circle' && { radius: Math.max(shape.radius, 1.6) }),
    }));
}

/** A small picture of a kind, or else its icon. */
export function KindPicture({ kind }: { readonly kind: Kind }): ReactNode {
  const editor = useEditor();
  const shapes = useMemo(() => shapesOf(editor, kind), [editor, kind]);
  const Icon = iconOf(kind);
  return (
    <span className="kind-picture">
      {shapes.length === 0 ? (
        <Icon />
      ) : (
        <svg viewBox={`0 0 ${size} ${size}`} aria-hidden>
          <FlatShapes shapes={shapes} />
        </svg>
      )}
    </span>
  );
}
