import { Camera, Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { savedView } from '../../../../shared/kinds/logic/saved-view';
import type { Item } from '../../../../shared/stage/item';
import type { AnyProps } from '../../../../shared/stage/item-state';
import type { CameraView } from '../../../../shared/kinds/logic/flight-path';
import type { Command } from '../../core/command';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import type { Feature } from '../../core/feature';
import { addItem } from '../../core/scene/add';
import { cameraViewOf } from '../../core/scene/camera-view';
import { Button } from '../../ui/button';

function goToView({ stage }: Editor, view: Item): void {
  const { position, target, up, fov, height } = view.props as AnyProps & CameraView;
  stage.viewpoint.move({ position, target, up, fov, height });
}

function setFromViewport(editor: Editor, view: Item): void {
  editor.change(`Set ${view.id} from the viewport`, () =>
    view.set({ height: undefined, ...cameraViewOf(editor) }),
  );
}

function ViewSection({ item }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  return (
    item.kind === savedView && (
      <div className="section stack tight">
        <Button icon={Eye} onClick={() => goToView(editor, item)}>
          Go to This View
        </Button>
        <Button icon={Camera} onClick={() => setFromViewport(editor, item)}>
          Set from the Viewport
        </Button>
      </div>
    )
  );
}

export const viewsFeature: Feature = {
  kinds: [{ kind: savedView, newFields: cameraViewOf }],
  inspector: { above: ViewSection },
  commands: ({ stage }) => [
    {
      id: 'view.save',
      label: 'Save Camera View',
      icon: Camera,
      section: 'view.camera',
      run: (editor) => addItem(editor, savedView),
    },
    ...stage
      .itemsOf(savedView)
      .filter(({ owner }) => !owner)
      .map((view): Command => ({
        id: `view.saved.${view.id}`,
        label: view.id,
        section: 'view.saved',
        run: (editor) => goToView(editor, view),
      })),
  ],
};
