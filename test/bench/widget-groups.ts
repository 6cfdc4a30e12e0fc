import { measure } from './measure';

/** Drawing and picking 10,000 nodes, beside the fastest ways to do so by hand. */
export async function measureHandles(browser) {
  const frames = await measure(browser, 'handleFrames', 'handleFrames', {});
  const picks = await measure(browser, 'handlePicks', 'handlePicks', {});
  return { handlesVsInstanced: frames.instanced / frames.ours, pickVsBvh: picks.bvh / picks.ours };
}

/** The signal graph and the clock, beside code that does the same without them. */
export async function measureBehaviour(browser) {
  const graph = await measure(browser, 'graph', 'graph', {});
  const motion = await measure(browser, 'motion', 'motion', {});
  return {
    graphOverSignals: graph.ours / graph.signals,
    graphGrowth: graph.oursTenfold / graph.ours,
    motionOverLoop: motion.ours / motion.loop,
  };
}
