import { X } from 'lucide-react';
import { Fragment, type ReactNode, useMemo, useState } from 'react';
import { colorMapOf } from '../../../../shared/transfer/apply-preset';
import { hexOfRgb } from '../../../../shared/transfer/color';
import { nameOf } from '../../../../shared/transfer/edits';
import type { Preset } from '../../../../shared/transfer/formats/preset';
import { profileOf, samplerOf, spread } from '../../../../shared/transfer/formats/profile';
import { useEditor } from '../../core/editor-context';
import { IconButton } from '../../ui/button';
import { Segments } from '../../ui/choices';
import { Dialog } from '../../ui/dialog';
import { attempt } from '../../ui/notices';
import { SearchField } from '../../ui/text-field';
import { functionWith, layerToRecolor, type PresetUse } from './apply-preset';
import { dockOf } from './dock';
import { FunctionPicture } from './function-picture';
import { deletePreset } from './saved-presets';

export interface PresetChoice {
  readonly preset: Preset;
  readonly use: PresetUse;
}

interface PresetGroup {
  readonly title?: string;
  readonly presets: readonly Preset[];
  readonly isDeletable?: boolean;
}

interface PresetPickerProps {
  readonly title: string;
  readonly groups: readonly PresetGroup[];
  /** What is chosen at first. */
  readonly use: PresetUse;
  readonly close: (choice?: PresetChoice) => void;
}

const uses = [
  { value: 'replace', label: 'Apply' },
  { value: 'add', label: 'Add as a layer' },
] as const;

export function PresetPicker({ title, groups, use: firstUse, close }: PresetPickerProps): ReactNode {
  const dock = dockOf(useEditor());
  const [search, setSearch] = useState('');
  const [use, setUse] = useState(firstUse);
  const matches = ({ name }: Preset): boolean => name.toLowerCase().includes(search.trim().toLowerCase());
  const found = groups.flatMap(({ presets }) => presets.filter(matches));
  const layer = found.map((preset) => layerToRecolor(dock, preset, use)).find(Boolean);
  return (
    <Dialog title={title} width={656} onSubmit={() => found.length > 0 && close({ preset: found[0], use })}>
      <div className="row">
        <div className="grow">
          <SearchField label="Search presets" value={search} onChange={setSearch} />
        </div>
        <Segments label="What a preset does" value={use} options={uses} onChange={setUse} />
      </div>
      <div className="tiles presets">
        {groups.map(({ title, presets, isDeletable }) => (
          <Fragment key={title ?? ''}>
            {title && presets.some(matches) && <h3 className="muted">{title}</h3>}
            {presets.map(
              (preset, index) =>
                matches(preset) && (
                  <Tile key={index} {...{ preset, use, isDeletable }} choose={() => close({ preset, use })} />
                ),
            )}
          </Fragment>
        ))}
        {found.length === 0 && <p className="muted">No preset matches.</p>}
      </div>
      {found.some(colorMapOf) && use === 'replace' && (
        <p className="muted">
          {layer
            ? `A colour map recolours the selected layer, “${nameOf(layer)}”.`
            : 'A colour map comes with an opacity ramp. To recolour a layer instead, select that layer first.'}
        </p>
      )}
    </Dialog>
  );
}

interface TileProps extends PresetChoice {
  readonly isDeletable?: boolean;
  readonly choose: () => void;
}

function Tile({ preset, use, isDeletable, choose }: TileProps): ReactNode {
  const dock = dockOf(useEditor());
  const fn = useMemo(() => functionWith(dock, preset, use), [dock, preset, use]);
  const background = useMemo(() => colorMapOf(preset) && gradientOf(preset), [preset]);
  return (
    <div className="stack preset">
      <button type="button" className="tile" title={preset.name} onClick={choose}>
        <FunctionPicture fn={fn} width={132} height={100} />
        {background && <span className="color-map" style={{ background }} />}
        <span className="truncate">{preset.name}</span>
      </button>
      {isDeletable && (
        <IconButton
          icon={X}
          label={`Delete ${preset.name}`}
          onClick={() => void attempt(() => deletePreset(preset))}
        />
      )}
    </div>
  );
}

/** A colour map as CSS. */
function gradientOf({ fn, range }: Preset): string {
  return `linear-gradient(to right, ${spread(range, 24)
    .map(samplerOf(profileOf(fn)))
    .map(hexOfRgb)
    .join()})`;
}
