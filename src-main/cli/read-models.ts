import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { messageOf } from '../../shared/base/input-error';
import type { Locate } from '../../shared/base/sources';
import { writeGlb } from '../../shared/kinds/models/files/glb';
import { variantNamesOf } from '../../shared/kinds/models/files/gltf';
import { decodeModel, readModelFile } from '../../shared/kinds/models/files/model-file';
import { giveShape } from '../../shared/kinds/models/give-shape';
import { missingNamesIn } from '../../shared/kinds/models/missing-names';
import { model } from '../../shared/kinds/models/model';
import { type ModelShape, shapeOfGltf } from '../../shared/kinds/models/shape/model-shape';
import type { Stage } from '../../shared/stage/stage';

/** Reads a stage's models without a window. The rest of the scene plays without one that cannot be read. */
export async function readModels(
  stage: Stage,
  locate: Locate,
  warn: (message: string) => void,
): Promise<void> {
  for (const widget of stage.itemsOf(model)) {
    const { source } = widget.props;
    if (source === undefined) continue;
    try {
      giveShape(widget, await readShape(source, locate));
      for (const { message } of missingNamesIn(widget)) warn(message);
    } catch (error) {
      warn(`Playing without the model "${widget.id}". ${messageOf(error)}`);
    }
  }
}

async function readShape(source: string, locate: Locate): Promise<ModelShape> {
  const file = await readModelFile(source, locate);
  // Pictures could be decoded only in a browser, and have no say in what happens.
  file.json.textures = undefined;
  const { json } = await decodeModel(file);
  json.materials = JSON.parse(JSON.stringify(json.materials ?? [], withoutTextures)) as typeof json.materials;
  return shapeOfGltf(await new GLTFLoader().parseAsync(writeGlb(file).buffer, ''), variantNamesOf(json));
}

const withoutTextures = (key: string, value: unknown): unknown =>
  key.endsWith('Texture') ? undefined : value;
