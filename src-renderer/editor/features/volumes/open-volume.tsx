import { Matrix4, Vector3 } from 'three';
import { InputError } from '../../../../shared/base/input-error';
import { changed, sameJson } from '../../../../shared/base/json';
import { idsIn, mapItems, namer, withFields } from '../../../../shared/document/edits';
import type { ChosenFile } from '../../../../shared/host/files';
import { MAX_CHANNELS, mixOf } from '../../../../shared/kinds/volumes/channels';
import { baseOf, scans } from '../../../../shared/kinds/volumes/scan';
import { functionOn, transferFunction } from '../../../../shared/kinds/volumes/transfer-function';
import { transferView } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { actionOf } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import { volume } from '../../../../shared/kinds/volumes/volume';
import { firstFunction } from '../../../../shared/transfer/suggest/first-function';
import { fits } from '../../../../shared/transfer/suggest/suggest';
import type { GeneratorName } from '../../../../shared/volume/generators/generate-volume';
import { subjectBounds } from '../../../../shared/volume/placement';
import type { RawLayout } from '../../../../shared/volume/readers/choices';
import type { VolumeOutline } from '../../../../shared/volume/readers/volume-format';
import { isVolumeName } from '../../../../shared/volume/readers/volume-names';
import type { Volume } from '../../../../shared/volume/volume';
import { keyOfOrigin, type VolumeOrigin } from '../../../../shared/volume/volume-of';
import type { Editor } from '../../core/editor';
import { idForFile } from '../../core/files/id-for-file';
import { rereadFiles, sourceOf } from '../../core/files/sources';
import { perEditor } from '../../core/per-editor';
import { withContents } from '../../core/scene/add';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notices';
import {
  analysed,
  channelContents,
  functionOf,
  readWholeFile,
  type WholeFile,
  wholeFileContents,
} from './channels';
import { type Answer, FrameDialog, SeriesDialog } from './choices-dialog';
import { firstLookOf, samplingOf, withoutFormerChannels, withWindowsFor } from './first-look';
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
  const answer = await choicesFor(file, signal);
  if (!answer) return;
  const { isWhole, ...choices } = answer;
  const voxels = await readInWorker(file, choices, signal);
  const origin = {
    source: await host.storedPathOf(file.token),
    choices: Object.keys(choices).length > 0 ? choices : undefined,
  };
  const outline = isWhole ? await outlineInWorker(file, choices, signal) : undefined;
  const whole =
    typeof outline === 'object' ? await readWholeFile(file, origin, outline, voxels, signal) : undefined;
  const volumes = stage
    .itemsOf(volume)
    .filter(({ owner }) => !owner)
    .map((widget) => widget.id);
  await show(
    editor,
    { label: `Open ${file.name}`, newId: idForFile(file.name) },
    origin,
    voxels,
    signal,
    id ?? volumes.find((each) => selection.has(each)) ?? volumes.at(0),
    whole,
  );
}

/** Asks for a scan that is aligned with the selected or the first volume, and mixes it in. */
export async function addChannel(editor: Editor): Promise<void> {
  const { stage, host, selection, sceneClosed: signal } = editor;
  const volumes = stage.itemsOf(volume).filter(({ owner }) => !owner);
  const base = baseOf(volumes.find(({ id }) => selection.has(id)) ?? volumes[0]);
  if (mixOf(base).length >= MAX_CHANNELS)
    throw new InputError(
      `"${base.id}" has ${MAX_CHANNELS} channels already, which is the most that can be mixed.`,
    );
  const file = mainFileOf(await host.chooseFiles({ title: 'Add Channel' }));
  const answer = file && (await choicesFor(file, signal));
  if (!answer) return;
  const { isWhole, ...choices } = answer;
  const scan = await analysed(await readInWorker(file, choices, signal));
  const origin = {
    source: await host.storedPathOf(file.token),
    ...(Object.keys(choices).length > 0 && { choices }),
  };
  await editor.waitForDragToEnd(signal);
  const color = addedColors[mixOf(base).length % addedColors.length];
  const channel = { ...scan, origin, name: idForFile(file.name) ?? '', color };
  const contents = channelContents(channel, base.id, namer(idsIn(stage.scene)), isWhole ? { frame: 0 } : {});
  keepForViewport(editor, origin, scan.volume);
  editor.history.edit(`Add the channel ${file.name}`, (scene) => withContents(scene, contents));
  selection.set([contents.actions[0].id]);
  const own = scans.of(base);
  const scale = (scan.volume.metresPerUnit ?? NaN) / (own?.volume.metresPerUnit ?? NaN) || 1;
  const bounds = subjectBounds(scan.volume).applyMatrix4(new Matrix4().makeScale(scale, scale, scale));
  if (own && !own.bounds.intersectsBox(bounds))
    notify({
      kind: 'warning',
      message: `“${file.name}” does not overlap "${base.id}": their files put them in different places.`,
    });
}

/** By how many channels there were before. They stand out against bone. */
const addedColors = ['#ffd030', '#ff5a1e', '#30c8ff', '#30ff60'];

/** In place of the volume of this id, or else as a new one. */
export async function showGenerated(editor: Editor, generator?: GeneratorName, id?: string): Promise<void> {
  const signal = id === undefined ? editor.sceneClosed : supersede(editor, id);
  await show(
    editor,
    { label: id ? `Edit ${id}: Generator` : 'Add a volume' },
    { generator },
    await generateInWorker(generator),
    signal,
    id,
  );
}

/** Asks whatever the file leaves open. Undefined if the user gives up. */
async function choicesFor(file: ChosenFile, signal: AbortSignal): Promise<Answer | undefined> {
  let outline = await outlineInWorker(file, {}, signal);
  if (typeof outline === 'string') {
    const source = sourceOf(file);
    const size = await source.folder.size(source.name);
    const reason = outline;
    const raw = await showDialog<RawLayout>((close) => <RawDialog {...{ source, size, reason, close }} />);
    return raw && { raw };
  }
  let choices: Answer = {};
  // The series comes first, as each has its own frames.
  for (const Question of [SeriesDialog, FrameDialog]) {
    const asked: VolumeOutline = outline;
    if ((Question === SeriesDialog ? asked.series.length : asked.frames) < 2) continue;
    const answer = await showDialog<Answer>((close) => (
      <Question name={file.name} outline={asked} close={close} />
    ));
    if (!answer) return undefined;
    choices = { ...choices, ...answer };
    outline = await outlineInWorker(file, choices, signal);
    if (typeof outline === 'string') throw new InputError(outline);
  }
  // A reader says that it takes only one channel, which is untrue of a file that is opened whole.
  const notices = outline.notices.filter((text) => !(choices.isWhole && text.startsWith('Each voxel has')));
  for (const message of notices) notify({ message });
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
  { label, newId = 'volume' }: { readonly label: string; readonly newId?: string },
  origin: VolumeOrigin,
  voxels: Volume,
  signal: AbortSignal,
  id?: string,
  wholeFile?: WholeFile,
): Promise<void> {
  const scan = await analysed(voxels);
  const mixed = wholeFile && wholeFile.channels.length > 1 ? wholeFile.channels : undefined;
  await editor.waitForDragToEnd(signal);
  const { stage, history } = editor;
  const others = stage.itemsOf(volume);
  const widget = others.find((each) => each.id === id && !each.owner);
  // A function that names no volume will apply to the first that comes.
  const waiting =
    others.length > 0
      ? undefined
      : stage.itemsOf(transferFunction).find(({ owner, props }) => !owner && props.volume === undefined);
  const action = widget ? functionOn(widget) : waiting;
  const isPlain = !mixed && !voxels.labels && action?.props.secondAxis === undefined;
  const isKept =
    action && isPlain && widget?.props.source !== undefined && fits(action.props.function, scan.histogram);
  const fn = isKept ? action.props.function : mixed ? functionOf(mixed[0]) : firstFunction(scan);
  const name = namer(idsIn(stage.scene));
  const target = widget?.id ?? name(newId);
  const newAction = name('transfer');
  const unwired = action ? [] : stage.itemsOf(transferView).filter((view) => !view.owner && !actionOf(view));
  const beside = others.length > 0 && {
    position: [Math.max(...others.map(({ position, props }) => position.x + props.size / 2)) + 2.5, 0, 0],
  };
  const extras = wholeFile && wholeFileContents(editor, wholeFile, target, name);
  keepForViewport(editor, origin, voxels);
  const isShown =
    origin.source !== undefined && others.some(({ props }) => keyOfOrigin(props) === keyOfOrigin(origin));
  if (!stage.scene.connections.some(({ to }) => to === `${target}.probe`))
    widget?.setInput('probe', undefined);
  history.edit(label, (scene) => {
    const whole = withContents(widget ? withoutFormerChannels(scene, widget) : scene, {
      widgets: widget ? [] : [{ id: target, type: 'volume', ...beside }],
      connections: unwired.map((view) => ({
        from: `${view.id}.functionChanged`,
        to: `${newAction}.function`,
      })),
      actions: action ? [] : [{ id: newAction, type: 'transferFunction', volume: target, function: fn }],
    });
    const shown = withFields(withContents(whole, extras?.contents ?? {}), target, {
      rotation: rotationFor(voxels, widget?.data.rotation),
      generator: undefined,
      ...origin,
      frame: undefined,
      additive: undefined,
      ...samplingOf(scan),
      ...(!isKept && origin.source !== undefined && firstLookOf(scan, fn)),
      ...(!isKept && { isoValue: undefined }),
      ...extras?.fields,
    });
    if (isKept || !action) return shown;
    const unzoomed = mapItems(widget ? withWindowsFor(shown, widget, scan) : shown, (item) =>
      stage.find(item.id)?.is(transferView) && item.range ? changed(item, { range: undefined }) : item,
    );
    return withFields(unzoomed, action.id, { function: fn, secondAxis: undefined });
  });
  // The file may have been rewritten since it was last read.
  if (isShown) rereadFiles(editor);
}
