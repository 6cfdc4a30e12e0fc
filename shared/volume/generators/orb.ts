import { lengthOf, type Solid } from './solid';

const AIR = 0;
const GEL = 600;
const LATTICE = 1600;
const CORE = 3000;
const WAVES = 7.5;

/** A ball of gel that holds a gyroid lattice, which in turn cradles a dense, rippled core. */
export const orb: Solid = (x, y, z, inside) => {
  const radius = lengthOf(x, y, z);
  const gel = AIR + (GEL - AIR) * inside(radius - 0.93);
  if (radius > 0.92) return gel;
  const u = x * WAVES;
  const v = y * WAVES;
  const w = z * WAVES;
  const gyroid = Math.sin(u) * Math.cos(v) + Math.sin(v) * Math.cos(w) + Math.sin(w) * Math.cos(u);
  const sheet = Math.abs(gyroid) / (1.4 * WAVES) - 0.042;
  const shell = Math.abs(radius - 0.66) - 0.15;
  const lattice = gel + (LATTICE - gel) * inside(roundedIntersection(sheet, shell, 0.03));
  if (radius > 0.5) return lattice;
  const ripple = 0.03 * Math.sin(2 * u) * Math.sin(2 * v) * Math.sin(2 * w);
  return lattice + (CORE - lattice) * inside(radius - 0.35 + ripple);
};

function roundedIntersection(a: number, b: number, rounding: number): number {
  const p = a + rounding;
  const q = b + rounding;
  return Math.min(Math.max(p, q), 0) + lengthOf(Math.max(p, 0), Math.max(q, 0), 0) - rounding;
}
