import fc from 'fast-check';
import { join } from './memory-folder';

const oddNumbers = [
  '0',
  '-1',
  '1',
  '2',
  '7',
  '0.5',
  '1e9',
  '1e308',
  '-1e308',
  '1e999',
  'nan',
  '65535',
  '4294967296',
  '999999999999',
  '',
];

const mutation = fc.record({
  kind: fc.constantFrom('byte', 'word', 'number', 'number', 'cut', 'drop', 'repeat'),
  place: fc.noBias(fc.nat(2 ** 30)),
  value: fc.noBias(fc.nat(255)),
});

/** Functions that damage a file in one to three places, as bad disks, cut downloads and slips of the hand do. */
export const damage = fc.array(mutation, { minLength: 1, maxLength: 3 }).map((mutations) =>
  Object.assign((file: string | Uint8Array) => mutations.reduce(mutate, join(file)), {
    toString: () => JSON.stringify(mutations),
  }),
);

function mutate(bytes: Buffer, { kind, place, value }) {
  const at = place % (bytes.length || 1);
  const splice = (start: number, length: number, insert: string | Uint8Array) =>
    join(bytes.subarray(0, start), insert, bytes.subarray(start + length));
  if (kind === 'byte') return splice(at, 1, Buffer.of(value));
  if (kind === 'word') return splice(at & ~1, 4, Buffer.alloc(4, [0, 0x7f, 0x80, 0xff][value % 4]));
  if (kind === 'cut') return bytes.subarray(0, at);
  if (kind === 'drop') return splice(at, value % 16, '');
  if (kind === 'repeat') return splice(at, 0, bytes.subarray(at, at + value));
  const numbers = [...bytes.toString('latin1').matchAll(/-?[\d.]+/g)];
  const number = numbers.at(place % numbers.length);
  return number ? splice(number.index, number[0].length, oddNumbers[value % oddNumbers.length]) : bytes;
}

/** Set FUZZ_RUNS for a longer search. */
export const fuzzRuns = { numRuns: Number(process.env.FUZZ_RUNS ?? 120) };
