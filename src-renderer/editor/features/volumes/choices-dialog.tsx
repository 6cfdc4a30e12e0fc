import { type ReactNode, useState } from 'react';
import { inWords } from '../../../../shared/base/json';
import type { VolumeChoices } from '../../../../shared/volume/readers/choices';
import type { VolumeOutline } from '../../../../shared/volume/readers/volume-format';
import { Button } from '../../ui/button';
import { Select } from '../../ui/choices';
import { Dialog } from '../../ui/dialog';
import { NumberField } from '../../ui/number-field';
import { Property } from '../../ui/section';

interface ChoicesDialogProps {
  readonly name: string;
  readonly outline: VolumeOutline;
  /** What is asked for. A series comes first, as each has its own frames. */
  readonly about: 'series' | 'frame';
  readonly close: (choices?: VolumeChoices) => void;
}

export function ChoicesDialog({
  name,
  outline: { series, frames, frameName },
  about,
  close,
}: ChoicesDialogProps): ReactNode {
  const [chosen, setChosen] = useState(series.at(0)?.id ?? '');
  const [frame, setFrame] = useState(1);
  const problem = about === 'series' ? series.find(({ id }) => id === chosen)?.problem : undefined;
  const buttons = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button look="primary" type="submit" disabled={problem !== undefined}>
        Open
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Open “${name}”`}
      buttons={buttons}
      onSubmit={() => close(about === 'series' ? { series: chosen } : { frame: frame - 1 })}
    >
      <p>
        It holds {about === 'series' ? `${series.length} series` : `${frames} ${frameName}s`}. Which one
        should be shown?
      </p>
      {about === 'series' ? (
        <Property label="Series">
          <Select
            label="Series"
            value={chosen}
            onChange={setChosen}
            options={series.map(({ id, description, dims }) => ({
              value: id,
              label: `${description} (${dims.join('×')})`,
            }))}
          />
        </Property>
      ) : (
        <Property label={inWords(frameName)}>
          <NumberField
            label={inWords(frameName)}
            integer
            min={1}
            max={frames}
            value={frame}
            onChange={setFrame}
          />
        </Property>
      )}
      {problem && (
        <p role="alert" className="refused">
          {problem}
        </p>
      )}
    </Dialog>
  );
}
