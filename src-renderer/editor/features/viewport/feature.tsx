import {
  Axis3d,
  Box,
  Focus,
  Grid3x3,
  Move,
  PencilRuler,
  Play,
  RotateCw,
  Scaling,
  SquareDashedMousePointer,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../../core/command';
import type { Editor } from '../../core/editor';
import { useEditor, useViewport } from '../../core/editor-context';
import type { Feature } from '../../core/feature';
import { Segments } from '../../ui/choices';
import { frameSelection, lookFrom, sides, switchProjection } from './camera-moves';
import { useSettings, type ViewportSettings } from './settings';
import { Viewport, ViewportTools } from './viewport';

const isDesigning = (editor: Editor): boolean => editor.isDesigning;

const toolCommands = (
  [
    ['select', 'Box Select', SquareDashedMousePointer, 'Q'],
    ['move', 'Move', Move, 'W'],
    ['turn', 'Turn', RotateCw, 'E'],
    ['scale', 'Scale', Scaling, 'R'],
  ] as const
).map(([tool, label, icon, key]): Command => ({
  id: `tool.${tool}`,
  label,
  icon,
  section: 'arrange.tool',
  keys: [key],
  enabled: isDesigning,
  checked: () => useSettings.getState().tool === tool,
  run: () => useSettings.setState({ tool }),
}));

function switching(name: keyof ViewportSettings): Pick<Command, 'checked' | 'run'> {
  const checked = (): boolean => useSettings.getState()[name] === true;
  return { checked, run: () => useSettings.setState({ [name]: !checked() }) };
}

function ModeSwitch(): ReactNode {
  const editor = useEditor();
  const options = [
    { value: 'design', label: 'Design', icon: PencilRuler },
    { value: 'preview', label: 'Preview', icon: Play },
  ] as const;
  return (
    <>
      <ViewportTools />
      <span className="divider" />
      <Segments
        label="Mode"
        options={options}
        value={useViewport((state) => state.mode)}
        onChange={(mode) => editor.setMode(mode)}
      />
    </>
  );
}

export const viewportFeature: Feature = {
  panels: [{ id: 'viewport', title: 'Viewport', area: 'centre', content: Viewport }],
  toolbar: { centre: ModeSwitch },
  stores: () => [useSettings],
  start: ({ stage, refreshCommands }) => void stage.cameraMoved.connect(refreshCommands),
  commands: [
    ...toolCommands,
    {
      id: 'tool.local',
      label: 'Local Space',
      icon: Axis3d,
      section: 'arrange.tool',
      keys: ['X'],
      enabled: isDesigning,
      ...switching('isLocal'),
    },
    { id: 'snap.grid', label: 'Snap to Grid', section: 'arrange.snap', ...switching('snapsToGrid') },
    { id: 'snap.angle', label: 'Snap to Angles', section: 'arrange.snap', ...switching('snapsToAngle') },
    { id: 'snap.scale', label: 'Snap to Scale Steps', section: 'arrange.snap', ...switching('snapsToScale') },
    { id: 'snap.widgets', label: 'Snap to Widgets', section: 'arrange.snap', ...switching('snapsToWidgets') },

    {
      id: 'view.frame',
      label: 'Frame Selection',
      icon: Focus,
      section: 'view.camera',
      keys: ['F'],
      run: frameSelection,
    },
    {
      id: 'view.orthographic',
      label: 'Orthographic',
      icon: Box,
      section: 'view.camera',
      keys: ['O'],
      checked: ({ stage }) => stage.camera.projection === 'orthographic',
      run: switchProjection,
    },
    ...Object.entries(sides).map(([label, side], i): Command => ({
      id: `view.from${label}`,
      label,
      section: 'view.axis',
      keys: [`${i + 1}`],
      run: (editor) => lookFrom(editor, side),
    })),
    {
      id: 'view.grid',
      label: 'Grid',
      icon: Grid3x3,
      section: 'view.show',
      keys: ['G'],
      enabled: isDesigning,
      ...switching('showsGrid'),
    },
  ],
};
