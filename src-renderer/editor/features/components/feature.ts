import { ArrowUpToLine, Component, RotateCcw, Unlink } from 'lucide-react';
import { sceneExtension } from '../../../../shared/host/files';
import { InputError } from '../../../../shared/base/input-error';
import {
  componentOf,
  detached,
  withoutComponent,
  withOverridesPushed,
} from '../../../../shared/document/components';
import { componentType, emptyScene, type ItemData, type SceneData } from '../../../../shared/document/scene';
import { withFields } from '../../../../shared/document/edits';
import { componentsFor } from '../../../../shared/document/excerpts';
import { checkedScene } from '../../../../shared/document/read-scene';
import { locateIn } from '../../../../shared/base/sources';
import { packScene } from '../../../../shared/exports/pack';
import { writeScene } from '../../../../shared/document/write-scene';
import { host } from '../../../hosts/host';
import type { Feature } from '../../core/feature';
import type { Choice, Command } from '../../core/commands/command';
import { chooseFile, sourceOf, surroundings } from '../files/sources';
import { sceneFilters } from '../project/project-state';
import { insert } from '../../core/scene/insert';
import { selectedRoots, useSelection } from '../../core/scene/selection';
import { history, stage } from '../../core/scene/store';
import { turnToEdit, visitSignal } from '../../core/scene/visit';
import { notify } from '../../ui/notices';
import { definitionFor, makeComponent } from './make-component';

function selectedInstance(): ItemData | undefined {
  const data = useSelection.getState().size === 1 ? selectedRoots().at(0)?.data : undefined;
  return data && componentOf(stage.scene, data) && data;
}

function onInstance(
  name: string,
  label: string,
  icon: Command['icon'],
  edit: (scene: SceneData, instance: ItemData) => SceneData,
): Command {
  return {
    id: `component.${name}`,
    label,
    icon,
    section: 'arrange.component',
    enabled: () =>
      selectedInstance() !== undefined && (name === 'detach' || selectedInstance()?.overrides !== undefined),
    run() {
      const instance = selectedInstance();
      if (instance) history.edit(`${label}: ${instance.id}`, (scene) => edit(scene, instance));
    },
  };
}

/** A component file is a scene that holds only definitions. */
async function exportComponent(id: string): Promise<void> {
  const components = componentsFor(stage.scene, [{ id, type: componentType(id) }]);
  const { scene } = await packScene({ ...emptyScene, components }, { ...surroundings, kinds: stage.kinds });
  const target = await host.chooseTarget({
    title: 'Export Component',
    name: id.replace(/[\\/:*?"<>|]/g, '_') + sceneExtension,
    filters: sceneFilters,
  });
  if (target) await host.write(target.handle, writeScene(scene), []);
}

async function importComponents(): Promise<void> {
  const [file, signal] = [await chooseFile('Import Components', sceneFilters), visitSignal()];
  if (!file) return;
  const { components } = checkedScene(await host.readScene(file.handle), stage.kinds);
  if (components.length === 0) throw new InputError(`"${file.name}" holds no components.`);
  // Its paths start from its own folder, so its data comes along as in an exported component.
  const locate = locateIn(sourceOf(file).folder);
  const { scene } = await packScene({ ...emptyScene, components }, { locate, kinds: stage.kinds });
  await turnToEdit(signal);
  insert(`Import ${file.name}`, scene);
  notify({ kind: 'success', message: `Now in the palette: ${components.map(({ id }) => id).join(', ')}.` });
}

export function componentMenu(id: string): Choice[] {
  return [
    { label: 'Export…', run: () => exportComponent(id) },
    {
      label: 'Delete',
      run: () => history.edit(`Delete the component ${id}`, (scene) => withoutComponent(scene, id)),
    },
  ];
}

const section = 'arrange.component';

export const componentsFeature: Feature = {
  commands: [
    {
      id: 'component.make',
      label: 'Make Component…',
      icon: Component,
      section,
      keys: ['Mod+Alt+K'],
      enabled: () => selectedRoots().length > 0,
      run: () => makeComponent(false),
    },
    {
      id: 'component.update',
      label: 'Update Component…',
      section,
      enabled: () => selectedRoots().length === 1 && definitionFor(selectedRoots()[0]) !== undefined,
      run: () => makeComponent(true),
    },
    onInstance('detach', 'Detach to Edit', Unlink, (scene, instance) =>
      detached(scene, instance, stage.kinds),
    ),
    onInstance('push', 'Apply Overrides to All', ArrowUpToLine, (scene, instance) =>
      withOverridesPushed(scene, instance, stage.kinds),
    ),
    onInstance('reset', 'Reset Overrides', RotateCcw, (scene, { id }) =>
      withFields(scene, id, { overrides: undefined }),
    ),
    {
      id: 'component.export',
      label: 'Export Component…',
      section,
      enabled: () => selectedInstance() !== undefined,
      run: () => exportComponent(selectedRoots()[0].kind.label),
    },
    { id: 'component.import', label: 'Import Components…', section: 'file.import', run: importComponents },
  ],
};
