import type { ChosenFile } from '../../../../shared/host/files';
import { model, modelExtensions } from '../../../../shared/kinds/models/model';
import { readModel } from '../../../runtime/model/read-model';
import type { Editor } from '../../core/editor';
import type { Feature, Opener } from '../../core/feature';
import { chooseAndOpen } from '../../core/files/open-files';
import { surroundingsOf } from '../../core/files/sources';
import { addItem } from '../../core/scene/add';

async function importModel(editor: Editor, file: ChosenFile): Promise<void> {
  const signal = editor.sceneClosed;
  const source = await editor.host.storedPathOf(file.token);
  await readModel(source, surroundingsOf(editor).locate);
  await editor.waitForDragToEnd(signal);
  addItem(editor, model, undefined, { source, position: undefined });
}

const opener: Opener = { name: 'Models', extensions: modelExtensions, takesAll: true, open: importModel };

export const modelsFeature: Feature = {
  openers: [opener],
  commands: [
    {
      id: 'file.importModel',
      label: 'Import Model…',
      section: 'file.import',
      run: (editor) => chooseAndOpen(editor, 'Import Model', [opener]),
    },
  ],
};
