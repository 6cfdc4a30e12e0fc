import type { Command } from '../../core/command';
import type { Feature } from '../../core/feature';
import { Button } from '../../ui/button';
import { showDialog } from '../../ui/dialog';
import { ExportDialog } from './export-dialog';
import { type ExportChoice, formats } from './exports';

const open = (format: string): Promise<void> =>
  showDialog((close) => <ExportDialog format={format as ExportChoice['format']} close={close} />);

export const exportFeature: Feature = {
  toolbar: {
    right: () => (
      <Button look="primary" onClick={() => void open('json')}>
        Export
      </Button>
    ),
  },
  commands: Object.entries(formats).map(([format, { label }], i): Command => ({
    id: `export.${format}`,
    label: `${label}…`,
    section: 'file.export',
    keys: i === 0 ? ['Mod+E'] : undefined,
    run: () => open(format),
  })),
};
