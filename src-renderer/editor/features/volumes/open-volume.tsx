import { Vector3 } from 'three';
import { InputError } from '../../../../shared/base/input-error';
import { changed, sameJson } from '../../../../shared/base/json';
import { idsIn, mapItems, namer, withFields } from '../../../../shared/document/edits';
import type { ChosenFile } from '../../../../shared/host/files';
import { functionOn, transferFunction } from '../../../../shared/kinds/volumes/transfer-function';
import { transferView } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { actionOf } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import { volume } from '../../../../shared/kinds/volumes/volume';
import { fits, suggest } from '../../../../shared/transfer/suggest/suggest';
import type { GeneratorName } from '../../../../shared/volume/generators/generate-volume';
import { subjectBounds, voxelSize } from '../../../../shared/volume/placement';
import type { RawLayout, VolumeChoices } from '../../../../shared/volume/readers/choices';
import type { VolumeOutline } from '../../../../shared/volume/readers/volume-format';
import { isVolumeName } from '../../../../shared/volume/readers/volume-names';
import type { Volume } from '../../../../shared/volume/volume';
import { keyOfOrigin, type VolumeOrigin } from '../../../../shared/volume/volume-of';
import { analyseVolume } from '../../../runtime/volume/analyse';
import type { Editor } from '../../core/editor';
import { rereadFiles, sourceOf } from '../../core/files/sources';
import { perEditor } from '../../core/per-editor';
import { withContents } from '../../core/scene/add';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notices';
import { FrameDialog, SeriesDialog } from './choices-dialog';
import { keepForViewport } from './load-voxels';
import { RawDialog } from './raw-dialog';
import { generateInWorker, outlineInWorker, readInWorker } from './reading';

/** Of files that were chosen together, the one that describes the others. */
export function mainFileOf(files: readonly ChosenFile[]): ChosenFile | undefined {
  return files.find(({ name }) => isVolumeName(name)) ?? files.at(0);
}

export async function chooseVolume(editor: Editor, id: string): Promise<void> {
  const file = mainFileOf(await editor.host.chooseFiles({ title: 'Open Volume' }));
  if (file) await openVolumeFile(editor, file, id);
}

/** The reads that are under way, by the id of the volume that each is for, if it names one. */
const openingsOf = perEditor(() => new Map<string | undefined, AbortController>());

/** Cancels the last read for the same volume, which could otherwise finish later and replace this one. */
function supersede(editor: Editor, id: string | undefined): AbortSignal {
  const opening = new AbortController();
  const { sceneClosed } = editor;
  openingsOf(editor).get(id)?.abort();
  openingsOf(editor).set(id, opening);
  if (sceneClosed.aborted) opening.abort();
  sceneClosed.addEventListener('abort', () => opening.abort(), { signal: opening.signal });
  return opening.signal;
}

/** Shows a scan in place of the named, the selected or the first volume, or else as a new one. The scene changes only once it is read. */
export async function openVolumeFile(editor: Editor, file: ChosenFile, id?: string): Promise<void> {
  const { stage, host, selection } = editor;
  const signal = supersede(editor, id);
  const choices = await choicesFor(file, signal);
  if (!choices) return;
  const voxels = await readInWorker(file, choices, signal);
  const origin = {
    source: await host.storedPathOf(file.token),
    choices: Object.keys(choices).length > 0 ? choices : undefined,
  };
  const volumes = stage
    .itemsOf(volume)
    .filter(({ owner }) => !owner)
    .map((widget) => widget.id);
  await show(
    editor,
    `Open ${file.name}`,
    origin,
    voxels,
    signal,
    id ?? volumes.find((each) => selection.has(each)) ?? volumes.at(0),
  );
}

/** In place of the volume of this id, or else as a new one. */
export async function showGenerated(editor: Editor, generator?: GeneratorName, id?: string): Promise<void> {
  const signal = id === undefined ? editor.sceneClosed : supersede(editor, id);
  await show(
    editor,
    id ? `Edit ${id}: Generator` : 'Add a volume',
    { generator },
    await generateInWorker(generator),
    signal,
    id,
  );
}

/** Asks whatever the file leaves open. Undefined if the user gives up. */
async function choicesFor(file: ChosenFile, signal: AbortSignal): Promise<VolumeChoices | undefined> {
  let outline = await outlineInWorker(file, {}, signal);
  if (typeof outline === 'string') {
    const source = sourceOf(file);
    const size = await source.folder.size(source.name);
    const reason = outline;
    const raw = await showDialog<RawLayout>((close) => <RawDialog {...{ source, size, reason, close }} />);
    return raw && { raw };
  }
  let choices: VolumeChoices = {};
  // The series comes first, as each has its own frames.
  for (const Question of [SeriesDialog, FrameDialog]) {
    const asked: VolumeOutline = outline;
    if ((Question === SeriesDialog ? asked.series.length : asked.frames) < 2) continue;
    const answer = await showDialog<VolumeChoices>((close) => (
      <Question name={file.name} outline={asked} close={close} />
    ));
    if (!answer) return undefined;
    choices = { ...choices, ...answer };
    outline = await outlineInWorker(file, choices, signal);
    if (typeof outline === 'string') throw new InputError(outline);
  }
  for (const message of outline.notices) notify({ message });
  return choices;
}

const upright = [-0.7071067811865, 0, 0, 0.7071067811865];

/** A stack of slices that names no orientation and is taller than it is wide is stood up. The user's own turn stays. */
function rotationFor(voxels: Volume, former: unknown): unknown {
  const { x, y, z } = subjectBounds(voxels).getSize(new Vector3());
  if (former !== undefined && !sameJson(former, upright)) return former;
  return voxels.space === null && z > Math.max(x, y) ? upright : undefined;
}

/** A function that was made for another scan stays if it shows this one too. */
async function show(
  editor: Editor,
  label: string,
  origin: VolumeOrigin,
  voxels: Volume,
  signal: AbortSignal,
  id?: string,
): Promise<void> {
  const { histogram } = await analyseVolume(voxels);
  await editor.waitForDragToEnd(signal);
  const { stage, history } = editor;
  const widget = id === undefined ? undefined : stage.find(id);
  const others = stage.itemsOf(volume);
  // A function that names no volume will apply to the first that comes.
  const waiting =
    others.length > 0
      ? undefined
      : stage.itemsOf(transferFunction).find(({ owner, props }) => !owner && props.volume === undefined);
  const action = widget ? functionOn(widget) : waiting;
  const isKept = action && widget?.props.source !== undefined && fits(action.props.function, histogram);
  const fn = isKept ? action.props.function : suggest(histogram, voxelSize(voxels));
  const name = namer(idsIn(stage.scene));
  const target = widget?.id ?? name('volume');
  const newAction = name('transfer');
  const unwired = action ? [] : stage.itemsOf(transferView).filter((view) => !view.owner && !actionOf(view));
  const beside = others.length > 0 && {
    position: [Math.max(...others.map(({ position, props }) => position.x + props.size / 2)) + 2.5, 0, 0],
  };
  keepForViewport(editor, origin, voxels);
  const isShown =
    origin.source !== undefined && others.some(({ props }) => keyOfOrigin(props) === keyOfOrigin(origin));
  if (!stage.scene.connections.some(({ to }) => to === `${target}.probe`))
    widget?.setInput('probe', undefined);
  history.edit(label, (scene) => {
    const whole = withContents(scene, {
      widgets: widget ? [] : [{ id: target, type: 'volume', ...beside }],
      connections: unwired.map((view) => ({
        from: `${view.id}.functionChanged`,
        to: `${newAction}.function`,
      })),
      actions: action ? [] : [{ id: newAction, type: 'transferFunction', volume: target, function: fn }],
    });
    const shown = withFields(whole, target, {
      rotation: rotationFor(voxels, widget?.data.rotation),
      generator: undefined,
      ...origin,
      ...(!isKept && { isoValue: undefined }),
    });
    if (isKept || !action) return shown;
    const unzoomed = mapItems(shown, (item) =>
      stage.find(item.id)?.is(transferView) && item.range ? changed(item, { range: undefined }) : item,
    );
    return withFields(unzoomed, action.id, { function: fn });
  });
  // The file may have been rewritten since it was last read.
  if (isShown) rereadFiles(editor);
}
