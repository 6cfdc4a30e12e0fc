import { InputError } from '../base/input-error';
import { sceneFormat, sceneVersion } from './scene';
import { isRecord } from '../base/json';
import { quoted } from './problems';

type Json = Readonly<Record<string, unknown>>;

/** The entry at `n − 1` turns a scene of version `n` into one of version `n + 1`. */
const migrations: readonly ((scene: Json) => Json)[] = [];

/** Checks that this is a scene at all, and brings it up to the present version. */
export function migrated(json: unknown): Json {
  if (!isRecord(json)) throw new InputError(`A scene is a JSON object, but this is ${quoted(json)}.`);
  const { format, version } = json;
  if (format !== sceneFormat) {
    throw new InputError(
      `format: expected "${sceneFormat}", found ${quoted(format)}. This is not a Widgetry scene.`,
    );
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError(`version: expected a whole number from 1, found ${quoted(version)}.`);
  }
  if (version > sceneVersion) {
    throw new InputError(
      `version: the scene is of format version ${version}, and this Widgetry reads up to version ${sceneVersion}. Update Widgetry to open it.`,
    );
  }
  return {
    ...migrations.slice(version - 1).reduce((scene, migrate) => migrate(scene), json),
    version: sceneVersion,
  };
}
