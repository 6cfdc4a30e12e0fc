async function measure(browser, name: string) {
  const times = await browser.measure(name);
  const short = (_key: string, x: unknown) => (typeof x === 'number' ? Number(x.toPrecision(3)) : x);
  console.error(name.padEnd(24), JSON.stringify(times, short));
  return times;
}

/** Drawing and picking 10,000 nodes, beside the fastest ways to do so by hand. */
export async function measureHandles(browser) {
  const frames = await measure(browser, 'handleFrames');
  const picks = await measure(browser, 'handlePicks');
  return { handlesVsInstanced: frames.instanced / frames.ours, pickVsBvh: picks.bvh / picks.ours };
}

/** The signal graph and the clock, beside code that does the same without them. */
export async function measureBehaviour(browser) {
  const graph = await measure(browser, 'graph');
  const motion = await measure(browser, 'motion');
  return {
    graphOverSignals: graph.ours / graph.signals,
    graphGrowth: graph.oursTenfold / graph.ours,
    motionOverLoop: motion.ours / motion.loop,
  };
}
