import { ArrowUpToLine, Component, Pencil, RotateCcw, Unlink } from 'lucide-react';
import { InputError } from '../../../../shared/base/input-error';
import { locateIn } from '../../../../shared/base/sources';
import {
  componentOf,
  detached,
  withoutComponent,
  withOverridesPushed,
} from '../../../../shared/document/components';
import { withFields } from '../../../../shared/document/edits';
import { componentsFor } from '../../../../shared/document/excerpts';
import type { KindCatalog } from '../../../../shared/document/kind-catalog';
import { checkedScene } from '../../../../shared/document/read-scene';
import {
  componentIdOf,
  componentType,
  emptyScene,
  type ItemData,
  type SceneData,
} from '../../../../shared/document/scene';
import { writeScene } from '../../../../shared/document/write-scene';
import { packScene } from '../../../../shared/exports/pack';
import { sceneExtension } from '../../../../shared/host/files';
import type { Kind } from '../../../../shared/stage/kind';
import type { Choice, Command } from '../../core/command';
import type { Editor } from '../../core/editor';
import type { Feature } from '../../core/feature';
import { chooseFile, sceneFilters, sourceOf, surroundingsOf } from '../../core/files/sources';
import { insert } from '../../core/scene/insert';
import { notify } from '../../ui/notices';
import { definitionFor } from './component-edits';
import { ComponentSection } from './component-section';
import {
  editedGroup,
  editInPlace,
  finishEditing,
  keepInstancesInStep,
  openOnDoubleClick,
} from './edit-in-place';
import { EditingBanner } from './editing-banner';
import { makeComponent } from './make-component';

function selectedInstance({ stage, selection }: Editor): ItemData | undefined {
  const data = selection.ids.size === 1 ? selection.last?.data : undefined;
  return data && componentOf(stage.scene, data) && data;
}

function onInstance(
  name: string,
  label: string,
  icon: Command['icon'],
  edit: (scene: SceneData, instance: ItemData, kinds: KindCatalog) => SceneData,
): Command {
  return {
    id: `component.${name}`,
    label,
    icon,
    section: 'arrange.component',
    enabled(editor) {
      const instance = selectedInstance(editor);
      return instance !== undefined && (name === 'detach' || instance.overrides !== undefined);
    },
    run(editor) {
      const { stage, history } = editor;
      const instance = selectedInstance(editor);
      if (instance) history.edit(`${label}: ${instance.id}`, (scene) => edit(scene, instance, stage.kinds));
    },
  };
}

/** A component file is a scene that holds only definitions. */
async function exportComponent(editor: Editor, id: string): Promise<void> {
  const { stage, host } = editor;
  const components = componentsFor(stage.scene, [{ id, type: componentType(id) }]);
  const { scene } = await packScene(
    { ...emptyScene, components },
    { ...surroundingsOf(editor), kinds: stage.kinds },
  );
  const target = await host.chooseTarget({
    title: 'Export Component',
    name: id.replace(/[\\/:*?"<>|]/g, '_') + sceneExtension,
    filters: sceneFilters,
  });
  if (target) await host.write(target.token, writeScene(scene), []);
}

async function importComponents(editor: Editor): Promise<void> {
  const { stage, host } = editor;
  const file = await chooseFile(editor, 'Import Components', sceneFilters);
  const signal = editor.sceneClosed;
  if (!file) return;
  const { components } = checkedScene(await host.readScene(file.token), stage.kinds);
  if (components.length === 0) throw new InputError(`"${file.name}" holds no components.`);
  // Its paths start from its own folder, so its data comes along as in an exported component.
  const locate = locateIn(sourceOf(file).folder);
  const { scene } = await packScene({ ...emptyScene, components }, { locate, kinds: stage.kinds });
  await editor.waitForDragToEnd(signal);
  insert(editor, `Import ${file.name}`, scene);
  notify({ kind: 'success', message: `Now in the palette: ${components.map(({ id }) => id).join(', ')}.` });
}

function tileMenu({ type }: Kind): Choice[] {
  const id = componentIdOf(type);
  if (id === undefined) return [];
  return [
    { label: 'Export…', run: (editor) => exportComponent(editor, id) },
    {
      label: 'Delete',
      run: ({ history }) =>
        history.edit(`Delete the component ${id}`, (scene) => withoutComponent(scene, id)),
    },
  ];
}

const section = 'arrange.component';

export const componentsFeature: Feature = {
  inspector: { above: ComponentSection },
  tileMenu,
  viewportBanner: EditingBanner,
  doubleClick: openOnDoubleClick,
  start: keepInstancesInStep,
  commands: [
    {
      id: 'component.make',
      label: 'Make Component…',
      icon: Component,
      section,
      keys: ['Mod+Alt+K'],
      enabled: ({ selection }) => selection.roots.length > 0,
      run: (editor) => makeComponent(editor, false),
    },
    {
      id: 'component.update',
      label: 'Update Component…',
      section,
      enabled: ({ selection: { roots } }) => roots.length === 1 && definitionFor(roots[0]) !== undefined,
      run: (editor) => makeComponent(editor, true),
    },
    {
      id: 'component.edit',
      label: 'Edit in Place',
      icon: Pencil,
      section,
      enabled: (editor) => selectedInstance(editor) !== undefined,
      run: (editor) => editInPlace(editor, editor.selection.roots[0]),
    },
    {
      id: 'component.finish',
      label: 'Finish Editing in Place',
      section,
      enabled: (editor) => editedGroup(editor) !== undefined,
      run: finishEditing,
    },
    onInstance('detach', 'Detach to Edit', Unlink, detached),
    onInstance('push', 'Apply Overrides to All', ArrowUpToLine, withOverridesPushed),
    onInstance('reset', 'Reset Overrides', RotateCcw, (scene, { id }) =>
      withFields(scene, id, { overrides: undefined }),
    ),
    {
      id: 'component.export',
      label: 'Export Component…',
      section,
      enabled: (editor) => selectedInstance(editor) !== undefined,
      run: (editor) => exportComponent(editor, editor.selection.roots[0].kind.label),
    },
    { id: 'component.import', label: 'Import Components…', section: 'file.import', run: importComponents },
  ],
};
