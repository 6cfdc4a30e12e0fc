import { type ReactNode, useMemo, useState } from 'react';
import { Sphere } from 'three';
import { componentIdOf, defaultCamera, emptyScene } from '../../../../shared/document/scene';
import { kindGroups } from '../../../../shared/kinds/built-in-kinds';
import { flatShapes } from '../../../../shared/stage/flat-shapes';
import type { Kind } from '../../../../shared/stage/kind';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import { Stage } from '../../../../shared/stage/stage';
import { View } from '../../../../shared/stage/view';
import { ContextMenu } from '../../core/commands/menus';
import { useEditor, useScene } from '../../core/editor-context';
import { supportFor } from '../../core/feature';
import { boundsOf } from '../../core/scene/bounds';
import { iconOf } from '../../core/scene/icons';
import { kindDragType, place } from '../../core/scene/place';
import { FlatShapes } from '../../ui/flat-shapes';
import { attempt } from '../../ui/notices';
import { SearchField } from '../../ui/text-field';
import { Tooltip } from '../../ui/tooltip';
import './palette.css';

const width = 56;
const height = 36;

/** A widget is pictured by its own parts, with thin ones thickened to show at this size. */
function Picture({ kind }: { readonly kind: Kind }): ReactNode {
  const editor = useEditor();
  const shapes = useMemo(() => {
    const { stage } = editor;
    if (kind.list !== 'widgets' || supportFor(editor, kind).showsIcon) return [];
    const sample = new Stage(
      { ...emptyScene, components: stage.scene.components, widgets: [{ id: 'sample', type: kind.type }] },
      stage.kinds,
    );
    const { center, radius } = boundsOf([sample.widget('sample')]).getBoundingSphere(new Sphere());
    const position = tripleOf(vectorOf([0.4, 0.3, 1]).add(center));
    const camera = {
      ...defaultCamera,
      projection: 'orthographic',
      position,
      target: tripleOf(center),
      height: Math.max(0.6, 1.85 * radius),
    } as const;
    const flat = flatShapes(sample.allWidgets(), View.of(camera, width, height)).filter(
      ({ type }) => type !== 'text',
    );
    sample.dispose();
    return flat.map((shape) => ({
      ...shape,
      ...(shape.type === 'line' && { width: Math.max(shape.width, 1.25) }),
      ...(shape.type === 'circle' && { radius: Math.max(shape.radius, 2.2) }),
    }));
  }, [editor, kind]);
  const Icon = iconOf(kind);
  return (
    <span className="kind-picture">
      {shapes.length === 0 ? (
        <Icon />
      ) : (
        <svg width={width} height={height} aria-hidden>
          <FlatShapes shapes={shapes} />
        </svg>
      )}
    </span>
  );
}

function Tile({ kind }: { readonly kind: Kind }): ReactNode {
  const editor = useEditor();
  const menu = editor.features.flatMap(({ tileMenu }) => tileMenu?.(kind) ?? []);
  const tile = (
    <Tooltip text={kind.description} side="right">
      <button
        className="tile"
        draggable
        onDragStart={(event) =>
          event.dataTransfer.setData(kindDragType, JSON.stringify([kind.list, kind.type]))
        }
        onClick={() => void attempt(() => place(editor, kind))}
      >
        <Picture kind={kind} />
        <span>{kind.label}</span>
      </button>
    </Tooltip>
  );
  return menu.length === 0 ? (
    tile
  ) : (
    <ContextMenu entries={menu}>
      <div className="stack">{tile}</div>
    </ContextMenu>
  );
}

export function Palette(): ReactNode {
  useScene(({ structure }) => structure.components);
  const { stage } = useEditor();
  const [search, setSearch] = useState('');
  const components = stage.kinds.of('widgets').filter(({ type }) => componentIdOf(type) !== undefined);
  const groups = Object.entries({ Components: components, ...kindGroups })
    .map(
      ([title, kinds]) =>
        [
          title,
          kinds.filter(({ label }) => label.toLowerCase().includes(search.trim().toLowerCase())),
        ] as const,
    )
    .filter(([, kinds]) => kinds.length > 0);
  return (
    <>
      <div className="bar">
        <SearchField label="Search the palette" value={search} onChange={setSearch} />
      </div>
      <div className="scroll palette">
        {groups.map(([title, kinds]) => (
          <div key={title} role="group" aria-label={title}>
            <h2 className="muted">{title}</h2>
            <div className="tiles">
              {kinds.map((kind) => (
                <Tile key={kind.type} kind={kind} />
              ))}
            </div>
          </div>
        ))}
        {groups.length === 0 && <p className="muted">Nothing is called “{search}”.</p>}
      </div>
    </>
  );
}
