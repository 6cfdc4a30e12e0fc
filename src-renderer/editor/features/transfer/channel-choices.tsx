import type { ReactNode } from 'react';
import { channelsOf, secondAxisOf } from '../../../../shared/kinds/volumes/channels';
import { volumeOf } from '../../../../shared/kinds/volumes/scan';
import { Select } from '../../ui/choices';
import { useDock } from './dock';

/** For a mix: whose function the dock shows, and what is on its upright axis. */
export function ChannelChoices(): ReactNode {
  const { action, editor } = useDock();
  const volume = action && volumeOf(action);
  const ids = (volume ? channelsOf(volume) : []).map(({ id }) => id);
  if (!volume || ids.length < 2) return null;
  const others = ids.filter((id) => id !== volume.id).map((id) => ({ value: id, label: id }));
  return (
    <div className="bar channel-choices">
      <Select
        label="Channel"
        value={volume.id}
        options={ids.map((id) => ({ value: id, label: id }))}
        onChange={(id) => editor.selection.set([id])}
      />
      <span className="muted">by</span>
      <Select
        label="Second axis"
        value={secondAxisOf(action)?.id ?? ''}
        options={[{ value: '', label: 'Gradient' }, ...others]}
        onChange={(id) =>
          editor.change(`Edit ${action.id}: Second axis`, () => action.set({ secondAxis: id || undefined }))
        }
      />
    </div>
  );
}
