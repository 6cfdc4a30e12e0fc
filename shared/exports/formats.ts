import { checkSceneSize, type Companion } from '../host/files';
import type { SceneData } from '../document/scene';
import { writeScene } from '../document/write-scene';
import { Stage } from '../stage/stage';
import { htmlOf } from './html';
import { type Packing, packScene } from './pack';
import { svgOf } from './svg';
import { typesOf } from './types';

export interface Exporting extends Packing {
  readonly title: string;
  readonly size: readonly [width: number, height: number];
  /** Gives the script of an exported page. */
  readonly player: () => Promise<string>;
}

export interface Exported {
  readonly content: string;
  readonly companions?: readonly Companion[];
}

/** The exports that need no WebGL. The editor and the command line write the same bytes. */
export const sceneExports = {
  async json(scene, exporting) {
    const packed = await packScene(scene, exporting);
    const content = writeScene(packed.scene);
    checkSceneSize('The scene with its data inside', content.length);
    return { content, companions: packed.companions };
  },
  async html(scene, exporting) {
    const packed = await packScene(scene, { ...exporting, dataFolder: undefined, isForPage: true });
    return { content: htmlOf(packed.scene, exporting.title, await exporting.player()) };
  },
  types: (scene, { kinds }) => Promise.resolve({ content: typesOf(new Stage(scene, kinds)) }),
  svg: (scene, { kinds, size }) => Promise.resolve({ content: svgOf(new Stage(scene, kinds), ...size) }),
} satisfies Record<string, (scene: SceneData, exporting: Exporting) => Promise<Exported>>;

/** Of a picture, in pixels. It is the most that a canvas holds. */
export const longestSide = 16_384;
