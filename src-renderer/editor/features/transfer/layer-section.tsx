import type { ReactNode } from 'react';
import { changed, entryOf } from '../../../../shared/base/json';
import type { FunctionAction } from '../../../../shared/kinds/volumes/transfer-function';
import { faceOfView } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import { opacityRamp } from '../../../../shared/transfer/apply-preset';
import { rgbOfHex, storedRgb } from '../../../../shared/transfer/color';
import { nameOf } from '../../../../shared/transfer/edits';
import { heightOfOpacity, opacityOfHeight } from '../../../../shared/transfer/handle';
import { commonLayerHelp, functionHelp, layerHelp } from '../../../../shared/transfer/layer-help';
import { boxAround, layerFields, middleOf } from '../../../../shared/transfer/layer-kind';
import { kindOf, type Layer } from '../../../../shared/transfer/layer-kinds';
import { Toggle } from '../../ui/choices';
import { ColorField } from '../../ui/color-field';
import { NumberField } from '../../ui/number-field';
import { Property, Section } from '../../ui/section';
import { Slider } from '../../ui/slider';
import { TextField } from '../../ui/text-field';
import { type Dock, useDock } from './dock';
import { LayerNumbers } from './layer-numbers';

const share = { min: 0, max: 1, step: 0.01 };

/** What a layer can do without: its label, its field, and what that holds when it is switched on. */
function optionalPartsOf(dock: Dock, layer: Layer): [label: string, name: string, first: unknown][] {
  const { value, gradient } = layer.type === 'polygon' ? boxAround(layer.points) : faceOfView(dock.view).view;
  const rgb = storedRgb(rgbOfHex(layer.color ?? '#ffffff'));
  if (layer.type === 'polygon') {
    const [from, to] = value.map((end) => [end, middleOf(gradient)]);
    return [
      [
        'Gradient fill',
        'fill',
        {
          type: 'linear',
          from,
          to,
          stops: [
            [0, ...rgb, 0],
            [0.5, ...rgb, 1],
            [1, ...rgb, 0],
          ],
        },
      ],
    ];
  }
  if (layer.type !== 'curves') return [];
  return [
    ['Opacity curve', 'opacityPoints', opacityRamp(value)],
    ['Colour curve', 'colorPoints', value.map((end) => [end, ...rgb])],
    [
      'Gradient opacity',
      'gradientPoints',
      [
        [gradient[0], 0],
        [middleOf(gradient), 1],
      ],
    ],
  ];
}

function LayerFields({ layer, index }: { readonly layer: Layer; readonly index: number }): ReactNode {
  const dock = useDock();
  const { color = '#ffffff', opacity = 1, emphasis = 0 } = layer;
  const set = (changes: object): void => {
    const typed = changed(layer, changes);
    dock.setLayer(`Edit ${nameOf(layer)}`, index, kindOf(layer)?.retyped?.(layer, typed) ?? typed);
  };
  const own = Object.entries<unknown>({
    ...('colorPoints' in layer && { colorSpace: 'rgb' }),
    ...layer,
  }).filter(([key]) => key !== 'type' && !(key in layerFields));
  // A layer from a later version has no descriptions.
  const help = entryOf(layerHelp, layer.type);
  return (
    <Section title="Layer" help={help?.description}>
      <Property label="Name" help={commonLayerHelp.name}>
        <TextField
          label="Layer name"
          value={nameOf(layer)}
          onChange={(name) => set({ name: name || undefined })}
        />
      </Property>
      <Property label="Colour" help={commonLayerHelp.color}>
        <ColorField label="Layer colour" value={color} onChange={(value) => set({ color: value })} />
      </Property>
      <Property label="Opacity" help={`${commonLayerHelp.opacity} The slider is finest near zero.`}>
        <Slider
          label="Opacity slider"
          step={0.005}
          value={heightOfOpacity(opacity)}
          onChange={(height) => set({ opacity: opacityOfHeight(height) })}
        />
        <NumberField
          label="Opacity"
          {...share}
          value={opacity}
          onChange={(value) => set({ opacity: value })}
        />
      </Property>
      <Property label="Emphasis" help={commonLayerHelp.emphasis}>
        <Slider label="Emphasis slider" value={emphasis} onChange={(value) => set({ emphasis: value })} />
        <NumberField
          label="Emphasis"
          {...share}
          value={emphasis}
          onChange={(value) => set({ emphasis: value })}
        />
      </Property>
      {layer.colorMap && (
        <Property label="Colour map" help={commonLayerHelp.colorMap}>
          <Toggle label="Colour map" value onChange={() => set({ colorMap: undefined })} />
        </Property>
      )}
      {optionalPartsOf(dock, layer).map(([label, name, first]) => (
        <Property key={name} label={label} help={help?.fields[name]}>
          <Toggle
            label={label}
            value={name in layer}
            onChange={(isOn) => set({ [name]: isOn ? first : undefined })}
          />
        </Property>
      ))}
      {own.map(([name, value]) => (
        <LayerNumbers
          key={name}
          name={name}
          help={help?.fields[name]}
          value={value}
          replace={(next) => set({ [name]: next })}
        />
      ))}
    </Section>
  );
}

export function LayerSection({ action }: { readonly action: FunctionAction }): ReactNode {
  const dock = useDock();
  const fn = action.props.function;
  const index = dock.view.props.layer;
  return (
    <>
      {index in fn.layers && <LayerFields layer={fn.layers[index]} index={index} />}
      <Section title="Distances, in the scan’s units">
        {(
          [
            ['unitDistance', 'Opacity'],
            ['emphasisDistance', 'Emphasis'],
          ] as const
        ).map(([key, label]) => (
          <Property key={key} label={label} help={functionHelp[key]}>
            <NumberField
              label={`${label} distance`}
              value={fn[key] ?? 1}
              onChange={(value) =>
                dock.setFunction(`Edit ${action.id}: ${label} distance`, { ...fn, [key]: value })
              }
            />
          </Property>
        ))}
      </Section>
    </>
  );
}
