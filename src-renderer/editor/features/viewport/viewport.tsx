import { Magnet, MonitorOff } from 'lucide-react';
import { type DragEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../../shared/base/input-error';
import type { ItemList } from '../../../../shared/document/scene';
import { pixelIn } from '../../../runtime/canvas-box';
import { CommandButton } from '../../core/commands/command-button';
import { useRemoteMenu } from '../../core/commands/menus';
import { selectionMenu } from '../../core/commands/selection-menu';
import type { Editor } from '../../core/editor';
import { useEditor, useViewport } from '../../core/editor-context';
import { kindDragType, place } from '../../core/scene/place';
import { IconButton } from '../../ui/button';
import { Toggle } from '../../ui/choices';
import { EmptyState } from '../../ui/empty-state';
import { attempt } from '../../ui/notices';
import { NumberField } from '../../ui/number-field';
import { Popover } from '../../ui/popover';
import { Property } from '../../ui/section';
import { GizmoOptions } from './gizmo-options';
import { OrientationCube } from './orientation-cube';
import { useSettings } from './settings';
import { startViewport } from './start-viewport';
import './viewport.css';

function Snapping(): ReactNode {
  const { snapsToGrid, snapsToAngle, snapsToScale, snapsToWidgets, gridStep, angleStep, scaleStep } =
    useSettings();
  const set = useSettings.setState;
  return (
    <Popover
      label="Snapping"
      trigger={
        <IconButton
          icon={Magnet}
          label="Snapping"
          data-on={snapsToGrid || snapsToAngle || snapsToScale || snapsToWidgets}
        />
      }
    >
      <Property label="To the grid">
        <Toggle
          label="Snap to the grid"
          value={snapsToGrid}
          onChange={(value) => set({ snapsToGrid: value })}
        />
        <NumberField
          label="Grid step"
          min={1e-6}
          value={gridStep}
          onChange={(value) => set({ gridStep: value })}
        />
      </Property>
      <Property label="To angles">
        <Toggle
          label="Snap to angles"
          value={snapsToAngle}
          onChange={(value) => set({ snapsToAngle: value })}
        />
        <NumberField
          label="Angle step"
          unit="°"
          min={0.1}
          max={180}
          step={1}
          value={angleStep}
          onChange={(value) => set({ angleStep: value })}
        />
      </Property>
      <Property label="To scale steps">
        <Toggle
          label="Snap to scale steps"
          value={snapsToScale}
          onChange={(value) => set({ snapsToScale: value })}
        />
        <NumberField
          label="Scale step"
          min={0.001}
          value={scaleStep}
          onChange={(value) => set({ scaleStep: value })}
        />
      </Property>
      <Property label="To widgets">
        <Toggle
          label="Snap to widgets and models"
          value={snapsToWidgets}
          onChange={(value) => set({ snapsToWidgets: value })}
        />
      </Property>
    </Popover>
  );
}

/** In the window's toolbar, where they cover nothing of a scene's own panels. */
export function ViewportTools(): ReactNode {
  const buttons = (ids: string): ReactNode => ids.split(' ').map((id) => <CommandButton key={id} id={id} />);
  return (
    <>
      {buttons('tool.select tool.move tool.turn tool.scale')}
      <span className="divider" />
      {buttons('tool.local')}
      <Snapping />
      <GizmoOptions />
      <span className="divider" />
      {buttons('view.frame view.orthographic view.grid')}
    </>
  );
}

function drop(editor: Editor, event: DragEvent<HTMLElement>): void {
  const { stage, viewer } = editor;
  const text = event.dataTransfer.getData(kindDragType);
  if (!text || !viewer) return;
  const kind = stage.kinds.find(...(JSON.parse(text) as [ItemList, string]));
  const at = { pixel: pixelIn(viewer.canvas, event), view: viewer.view };
  if (kind) void attempt(() => place(editor, kind, at));
  viewer.canvas.focus();
}

export function Viewport(): ReactNode {
  const editor = useEditor();
  const holder = useRef<HTMLDivElement>(null);
  const mode = useViewport((state) => state.mode);
  const [problem, setProblem] = useState<string>();
  const [menu, openMenu] = useRemoteMenu();

  useEffect(() => {
    try {
      const lifetime = startViewport(editor, holder.current as HTMLElement, (at) =>
        openMenu(at, selectionMenu(editor)),
      );
      return () => lifetime.dispose();
    } catch (error) {
      setProblem(messageOf(error));
      return undefined;
    }
  }, [editor, openMenu]);

  if (problem !== undefined)
    return (
      <EmptyState
        icon={MonitorOff}
        title="No 3D view"
        text={`${problem} You can still edit, save and export.`}
      />
    );
  return (
    <div
      ref={holder}
      className="viewport"
      data-mode={mode}
      onDrop={(event) => drop(editor, event)}
      onDragOver={(event) => event.dataTransfer.types.includes(kindDragType) && event.preventDefault()}
    >
      <canvas role="application" aria-label="3D view" />
      <svg className="marks" aria-hidden>
        {['constraints', 'outline', 'grips', 'guides', 'marquee'].map((name) => (
          <path key={name} className={name} />
        ))}
      </svg>
      <span className="readout" />
      {mode === 'design' && <OrientationCube />}
      <div className="viewport-banners stack tight">
        {editor.features.map(({ viewportBanner: Banner }, index) => Banner && <Banner key={index} />)}
      </div>
      {menu}
    </div>
  );
}
