import { type ReactNode, useState } from 'react';
import { inWords } from '../../../../shared/base/json';
import type { VolumeChoices } from '../../../../shared/volume/readers/choices';
import type { VolumeOutline } from '../../../../shared/volume/readers/volume-format';
import { Button } from '../../ui/button';
import { Select } from '../../ui/choices';
import { Dialog } from '../../ui/dialog';
import { NumberField } from '../../ui/number-field';
import { Property } from '../../ui/section';

/** With `isWhole`, all channels and time points are wanted, and the choices name the first of them. */
export type Answer = VolumeChoices & { readonly isWhole?: boolean };

interface ChoicesDialogProps {
  readonly name: string;
  readonly outline: VolumeOutline;
  readonly close: (answer?: Answer) => void;
}

/** Stands for all layers or segments together. */
const all = -1;

/** Asks for one of the series, arrays or images of a file. */
export function SeriesDialog({ name, outline: { series }, close }: ChoicesDialogProps): ReactNode {
  const [chosen, setChosen] = useState(series[0].id);
  const problem = series.find(({ id }) => id === chosen)?.problem;
  const options = series.map(({ id, description, dims }) => ({
    value: id,
    label: `${description} (${dims.join('×')})`,
  }));
  return (
    <Question {...{ name, close, problem }} holds={`${series.length} series`} answer={{ series: chosen }}>
      <Property label="Series">
        <Select label="Series" value={chosen} onChange={setChosen} options={options} />
      </Property>
    </Question>
  );
}

/** Asks for a time point, layer or segment, and for a channel, as far as there are several. */
export function FrameDialog({ name, outline, close }: ChoicesDialogProps): ReactNode {
  const { channels, channelNames, frameLabels = [], mergesFrames = false } = outline;
  const [frame, setFrame] = useState(mergesFrames ? all : 0);
  const [channel, setChannel] = useState(0);
  const frames = outline.frames / channels;
  const frameName = channels > 1 ? 'frame' : outline.frameName;
  const holds = [frames > 1 && `${frames} ${frameName}s`, channels > 1 && `${channels} channels`]
    .filter(Boolean)
    .join(' of ');
  const answer = { ...(frames > 1 && frame !== all && { frame }), ...(channels > 1 && { channel }) };
  const canOpenAll = frameName === 'frame' && !mergesFrames;
  const wholeLabel = channels > 1 ? 'Mix All Channels' : 'Open as a Series';
  return (
    <Question {...{ name, close, holds, answer }} wholeLabel={canOpenAll ? wholeLabel : undefined}>
      {frames > 1 && (
        <NumberedChoice
          noun={frameName}
          count={frames}
          names={frameLabels}
          offersAll={mergesFrames}
          index={frame}
          onChange={setFrame}
        />
      )}
      {channels > 1 && (
        <NumberedChoice
          noun="channel"
          count={channels}
          names={channelNames}
          index={channel}
          onChange={setChannel}
        />
      )}
    </Question>
  );
}

interface QuestionProps extends Omit<ChoicesDialogProps, 'outline'> {
  readonly holds: string;
  readonly answer: VolumeChoices;
  /** Why the answer cannot be opened. */
  readonly problem?: string;
  /** The text of a button that opens all of the file. */
  readonly wholeLabel?: string;
  readonly children: ReactNode;
}

function Question({ name, holds, answer, problem, wholeLabel, close, children }: QuestionProps): ReactNode {
  const buttons = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button look={wholeLabel ? undefined : 'primary'} type="submit" disabled={problem !== undefined}>
        Open
      </Button>
      {wholeLabel && (
        <Button look="primary" onClick={() => close({ channel: 0, isWhole: true })}>
          {wholeLabel}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={`Open “${name}”`} buttons={buttons} onSubmit={() => close(answer)}>
      <p>It holds {holds}. Which should be shown?</p>
      {children}
      {problem && (
        <p role="alert" className="refused">
          {problem}
        </p>
      )}
    </Dialog>
  );
}

interface NumberedChoiceProps {
  readonly noun: string;
  readonly count: number;
  /** One for each, or none. */
  readonly names: readonly string[];
  readonly offersAll?: boolean;
  /** From 0, though the user counts from 1. */
  readonly index: number;
  readonly onChange: (index: number) => void;
}

function NumberedChoice({ noun, count, names, offersAll, index, onChange }: NumberedChoiceProps): ReactNode {
  const label = inWords(noun);
  const options = [
    ...(offersAll ? [{ value: String(all), label: `All ${noun}s together` }] : []),
    ...names.map((name, at) => ({ value: String(at), label: `${at + 1}: ${name}` })),
  ];
  return (
    <Property label={label}>
      {names.length > 0 || offersAll ? (
        <Select
          label={label}
          value={String(index)}
          options={options}
          onChange={(value) => onChange(Number(value))}
        />
      ) : (
        <NumberField
          label={label}
          integer
          min={1}
          max={count}
          value={index + 1}
          onChange={(number) => onChange(number - 1)}
        />
      )}
    </Property>
  );
}
