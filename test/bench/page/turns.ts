import { median } from './timing';

const WARM_UP = 5;
const TURNS = 25;
/** The page's clock counts in tenths of a millisecond, so a turn must take many of those. */
const TURN_MS = 20;

/** The median milliseconds of one call of each kind of work. The kinds take turns, so that a busy moment weighs on all. */
export async function timeInTurns(kinds: Record<string, () => void>) {
  const times = Object.fromEntries(Object.keys(kinds).map((kind) => [kind, []]));
  for (let turn = -WARM_UP; turn < TURNS; turn++) {
    for (const [kind, work] of Object.entries(kinds)) {
      await new Promise((resolve) => setTimeout(resolve));
      const start = performance.now();
      let calls = 0;
      for (; calls < 5 || performance.now() - start < TURN_MS; calls++) work();
      if (turn >= 0) times[kind].push((performance.now() - start) / calls);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([kind, list]) => [kind, median(list)]));
}

/**
 * The measurements of a second copy of this page, which shares no code with the first. A peer that runs there is
 * not slowed down by the kinds of values that our code passes to three.js.
 */
export async function secondPage() {
  const page = window.open(location.href);
  await new Promise((resolve) => page.addEventListener('load', resolve));
  return page.measurements;
}
