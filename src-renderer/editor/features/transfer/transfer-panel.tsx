import { Blend, Eye, EyeOff, Focus, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { changed } from '../../../../shared/base/json';
import { plotOf } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { longHex } from '../../../../shared/transfer/color';
import { nameOf, unusedColor } from '../../../../shared/transfer/edits';
import type { Layer } from '../../../../shared/transfer/layer-kinds';
import { readoutOf } from '../../../runtime/transfer/draw-plot';
import { CommandButton } from '../../core/commands/command-button';
import { commandsIn } from '../../core/commands/menu-tree';
import { ContextMenu, DropdownMenu } from '../../core/commands/menus';
import { Button, IconButton } from '../../ui/button';
import { ColorField } from '../../ui/color-field';
import { EmptyState } from '../../ui/empty-state';
import { ChannelChoices } from './channel-choices';
import { useDock } from './dock';
import { DockedView } from './docked-view';
import { layerCommands, removeLayer, selectLayer } from './layer-commands';
import './transfer.css';

const scrollTo = (row: HTMLElement | null): void => row?.scrollIntoView({ block: 'nearest' });

function LayerRow({ layer, index }: { readonly layer: Layer; readonly index: number }): ReactNode {
  const dock = useDock();
  const name = nameOf(layer);
  const flip = (key: 'hidden' | 'solo', verb: string) => (): void =>
    dock.setLayer(`${verb} ${name}`, index, changed(layer, { [key]: layer[key] ? undefined : true }));
  const select = (): void => selectLayer(dock, index);
  const isSelected = index === dock.view.props.layer;
  return (
    <li
      className="list-row layer-row"
      aria-current={isSelected}
      ref={isSelected ? scrollTo : undefined}
      onContextMenu={select}
    >
      <button className="row grow" onClick={select}>
        <span className="layer-color" style={{ background: layer.color ?? '#fff' }} />
        <span className={layer.hidden ? 'truncate muted' : 'truncate'}>{name}</span>
      </button>
      <IconButton icon={X} label={`Remove ${name}`} onClick={() => removeLayer(dock, index)} />
      <IconButton
        icon={Focus}
        label={`Solo ${name}`}
        pressed={layer.solo === true}
        onClick={flip('solo', 'Solo')}
      />
      <IconButton
        icon={layer.hidden ? EyeOff : Eye}
        label={`${layer.hidden ? 'Show' : 'Hide'} ${name}`}
        data-kept
        onClick={flip('hidden', layer.hidden ? 'Show' : 'Hide')}
      />
    </li>
  );
}

/** Beside the plot, since the shapes would run through it there. */
function ProbeReadout(): ReactNode {
  const parts = readoutOf(plotOf(useDock().view));
  return (
    parts.length > 0 && (
      <p className="probe-readout muted" role="group" aria-label="At the probe">
        {parts.map((text) => (
          <span key={text}>{text}</span>
        ))}
      </p>
    )
  );
}

export function TransferPanel(): ReactNode {
  const fn = useDock().function;
  if (!fn) {
    return (
      <EmptyState icon={Blend} title="No transfer function" text="Open a scan to colour it by its histogram.">
        <CommandButton id="file.openVolume" look="plain" />
      </EmptyState>
    );
  }
  return (
    <div className="transfer">
      <div className="stack layer-column">
        <ChannelChoices />
        <ContextMenu entries={layerCommands}>
          <ul className="scroll list" aria-label="Layers">
            {fn.layers.map((layer, index) => (
              <LayerRow key={index} {...{ layer, index }} />
            ))}
            {fn.layers.length === 0 && (
              <li className="muted section">Add a shape, press Suggest, or click the slice and press D.</li>
            )}
          </ul>
        </ContextMenu>
        <ProbeReadout />
        <div className="bar">
          <DropdownMenu entries={(editor) => commandsIn(editor, 'volume.shapes')}>
            <Button icon={Plus}>Shape</Button>
          </DropdownMenu>
          <CommandButton id="transfer.suggest" look="plain" />
        </div>
      </div>
      <DockedView />
    </div>
  );
}

/** The colour of the next stroke, while the paint tool is chosen. */
function PaintColor(): ReactNode {
  const { action, view, editor } = useDock();
  if (!action || view.props.tool !== 'paint') return null;
  const { function: fn, paintColor } = action.props;
  const layer = [fn.layers[view.props.layer] as Layer | undefined, ...fn.layers.toReversed()].find(
    (each) => each?.type === 'paint',
  );
  return (
    <span className="paint-color">
      <ColorField
        label="Stroke colour"
        value={longHex(paintColor ?? layer?.color ?? unusedColor(fn))}
        onChange={(color) =>
          editor.change('Choose the paint colour', () => action.set({ paintColor: color }))
        }
      />
    </span>
  );
}

export function TransferTools(): ReactNode {
  if (!useDock().function) return null;
  const buttons = 'shape paint erase - drop clearPaint - resetView presets'
    .split(' ')
    .map((name, i) =>
      name === '-' ? <span key={i} className="divider" /> : <CommandButton key={i} id={`transfer.${name}`} />,
    );
  return (
    <>
      <PaintColor />
      {buttons}
    </>
  );
}
