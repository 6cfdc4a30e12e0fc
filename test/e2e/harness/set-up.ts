import { build } from './build';

import { canHaveDisplay, electronPath } from './engines';

export default function setUp() {
  build();
  const reason = canHaveDisplay ? 'its binary is not installed' : 'there is no display and no Xvfb';
  if (!electronPath && process.env.WIDGETRY_REQUIRE_ELECTRON) throw new Error(`No Electron: ${reason}.`);
  if (!electronPath) console.warn(`Skipping the scenarios in Electron: ${reason}.`);
}
