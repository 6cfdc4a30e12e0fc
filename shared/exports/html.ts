import type { SceneData } from '../document/scene';
import { writeScene } from '../document/write-scene';
import { escaped } from './markup';

/** Behind a scene that has no studio. */
export const backgroundColor = '#22252b';

/** With this, the player draws one picture and posts it to its own address instead of playing. */
export interface PictureOrder {
  readonly width: number;
  readonly height: number;
  readonly transparent: boolean;
}

/** One page that plays a packed scene and can reach no network. `player` is the runtime's bundle. */
export function htmlOf(scene: SceneData, title: string, player: string, order?: PictureOrder): string {
  const policy = `default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; worker-src blob: data:; img-src blob: data:; connect-src blob: data:${order ? " 'self'" : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
<style>
html, body { height: 100%; margin: 0; overflow: hidden; background: ${backgroundColor}; color: #e8eaef; font: 14px system-ui, sans-serif; }
canvas { display: block; width: 100%; height: 100%; outline: none; }
[role=alert] { position: fixed; inset: auto 16px 16px; margin: 0; padding: 8px 12px; border-radius: 6px; background: ${backgroundColor}; white-space: pre-line; pointer-events: none; }
[role=alert]:empty { padding: 0; }
</style>
</head>
<body>
<canvas aria-label="${escaped(title)}"></canvas>
<p role="alert"></p>
<script type="application/json" id="scene" data-order="${escaped(JSON.stringify(order ?? null))}">
${writeScene(scene).replaceAll('<', '\\u003c')}</script>
<script>${player.replace(/<(\/script|!--)/gi, '\\x3c$1')}</script>
</body>
</html>
`;
}
