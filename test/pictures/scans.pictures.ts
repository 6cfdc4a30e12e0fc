import { test } from '../e2e/harness';
import { samplePath } from '../sample-data';
import { needsSampleData, photograph, restPointer, zoom } from './photograph';

// Wherever the manual shows one of these pictures, the scan's credit stands under it.

test('tooth.png enamel.png', async ({ app, builder }) => {
  needsSampleData();
  await builder.openTooth();
  await zoom(builder, -4);
  await restPointer(builder);
  await photograph(builder, 'tooth');

  await app.menu('Volume', 'Remove All Layers');
  await app.menu('Volume', 'Add Clipping Frame');
  await builder.settle();
  await builder.canvas.focus();
  await builder.press('Escape');
  await builder.click([0.45, 1.42, 0]);
  await restPointer(builder);
  await photograph(builder, 'enamel');
});

test('presets.png slices.png', async ({ app, builder }) => {
  needsSampleData();
  await builder.open(samplePath('scans/torso-3mm.nii.gz'));
  await builder.page.getByRole('treeitem').first().waitFor();
  await builder.settle();
  await app.menu('Volume', 'Presets');
  const dialog = builder.page.getByRole('dialog');
  await dialog.locator('canvas[aria-busy="false"]').nth(7).waitFor();
  await photograph(builder, 'presets', dialog);
  await builder.press('Escape');

  await app.menu('Volume', 'Add Three Slices');
  await app.menu('Volume', 'Window', 'Bone');
  await app.menu('Volume', 'Show Slices Flat');
  await builder.add('Ruler', 'Ready-made');
  await builder.canvas.focus();
  await builder.press('Escape');
  await zoom(builder, -2);
  await restPointer(builder);
  await photograph(builder, 'slices');
});
