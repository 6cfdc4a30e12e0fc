import type { Command } from 'commander';
import { decodeText } from '../../shared/base/decode-text';
import { messageOf } from '../../shared/base/input-error';
import { parseJson } from '../../shared/base/parse-json';
import type { Locate } from '../../shared/base/sources';
import { splitPort } from '../../shared/document/scene';
import { builtInKinds } from '../../shared/kinds/built-in-kinds';
import { constraintKinds } from '../../shared/kinds/constraints/constraints';
import { onScan } from '../../shared/kinds/constraints/on-scan';
import { scans } from '../../shared/kinds/volumes/scan';
import { transferFunction } from '../../shared/kinds/volumes/transfer-function';
import { volume } from '../../shared/kinds/volumes/volume';
import { checkedRecording, replay } from '../../shared/stage/input/replay';
import { Stage } from '../../shared/stage/stage';
import { Widget } from '../../shared/stage/widget';
import { jointHistogram } from '../../shared/volume/histogram';
import { scanOf } from '../../shared/volume/scan';
import { isSeries, originOfFrame } from '../../shared/volume/series-origin';
import { volumeFrom } from '../../shared/volume/volume-of';
import { allowOption } from './input-files';
import { readModels } from './read-models';
import { readJsonInput, readSceneInput } from './scene-input';

export function addReplayCommand(program: Command): void {
  program
    .command('replay')
    .description('play pointer events on a scene with no window, and print what happened')
    .argument('<scene>', 'a *.widgets.json file')
    .argument('<gesture>', 'a JSON file with a viewport and events')
    .addOption(allowOption())
    .action(async (path: string, gesturePath: string, { allow }: { allow?: string[] }) => {
      const { scene, locate } = await readSceneInput(path, allow);
      const recording = await readJsonInput(gesturePath, [], (bytes) =>
        checkedRecording(parseJson(decodeText(bytes))),
      );
      const stage = new Stage(scene, builtInKinds);
      stage.problem.connect((problem) => console.error(messageOf(problem)));
      await readVolumes(stage, locate);
      await readModels(stage, locate, console.error);
      const { signals, widgets } = replay(stage, recording);
      const lines = (entries: string[]): string => entries.map((entry) => `\n    ${entry}`).join(',');
      const poses = Object.entries(widgets).map(
        ([id, pose]) => `${JSON.stringify(id)}: ${JSON.stringify(pose)}`,
      );
      console.log(
        `{\n  "signals": [${lines(signals.map((signal) => JSON.stringify(signal)))}\n  ],\n  "widgets": {${lines(poses)}\n  }\n}`,
      );
    });
}

/** Only those that can have a say in what happens. The rest of the scene plays without one that is missing. */
async function readVolumes(stage: Stage, locate: Locate): Promise<void> {
  const wired = new Set(stage.scene.connections.map(({ to }) => splitPort(to)[0]));
  const followers = stage.items.filter((item) => !item.is(transferFunction));
  const followed = new Set(followers.flatMap((item) => item.kind.sources?.(item) ?? []));
  const isLandedOn = stage.items.some(
    (item) =>
      Widget.is(item) &&
      item.props.bindings.some(({ constraint }) => constraint && constraintKinds[constraint.type] === onScan),
  );
  for (const widget of stage.itemsOf(volume)) {
    const { props } = widget;
    if (!isLandedOn && !followed.has(widget) && props.slice === 0 && !wired.has(widget.id)) continue;
    try {
      const voxels = await volumeFrom(
        isSeries(props) ? originOfFrame(props, props.frame ?? 0) : props,
        locate,
      );
      scans.give(widget, scanOf(widget.props, voxels, jointHistogram(voxels)));
    } catch (error) {
      console.error(`Playing without the volume "${widget.id}". ${messageOf(error)}`);
    }
  }
}
