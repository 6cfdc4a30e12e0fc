// Loaded into Electron before the app. Playwright can hang if it attaches while a window is being made,
// so the app is held until the test calls `letAppStart`.
const { app } = require('electron'); // eslint-disable-line @typescript-eslint/no-require-imports

const ready = Promise.all([app.whenReady(), new Promise((resolve) => (globalThis.letAppStart = resolve))]);
app.whenReady = () => ready;
