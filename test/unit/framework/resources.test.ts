import { expect, test, vi } from 'vitest';
import { Handle, leakReport } from '../../../shared/base/handle';
import { Pool } from '../../../shared/base/pool';

class Thing {
  dispose = vi.fn();
}
class SpecialThing extends Thing {}

test('the last release disposes, exactly once', () => {
  const thing = new Thing();
  const first = Handle.own(thing, 'texture');
  const second = first.share();
  expect(leakReport()).toContainEqual({ id: first.id, label: 'texture', useCount: 2 });
  expect(first.equals(second)).toBe(true);
  first.release();
  first.release();
  expect([thing.dispose.mock.calls.length, second.useCount]).toEqual([0, 1]);
  second.release();
  expect(thing.dispose).toHaveBeenCalledOnce();
  expect(leakReport().filter(({ label }) => label === 'texture')).toEqual([]);
});

test('an empty or released handle says which it is', () => {
  expect(() => new Handle().value).toThrow('This handle is empty.');
  const handle = Handle.own(new Thing(), 'mesh');
  handle.release();
  expect(() => handle.share()).toThrow(/handle to mesh \(resource \d+\) has been released/);
});

test('a borrowed thing is never disposed of', () => {
  const thing = new Thing();
  Handle.borrow(thing, 'theirs').release();
  expect(thing.dispose).not.toHaveBeenCalled();
});

test('reassigning lets go of the old thing, and to itself does nothing', () => {
  const [old, next] = [new Thing(), new Thing()];
  const [handle, other] = [Handle.own(old, 'old'), Handle.own(next, 'next')];
  handle.reassign(handle);
  expect(old.dispose).not.toHaveBeenCalled();
  handle.reassign(other);
  expect([old.dispose.mock.calls.length, handle.value, other.useCount]).toEqual([1, next, 2]);
});

test('a downcast is checked, and shares', () => {
  const handle = Handle.own(new SpecialThing(), 'special');
  expect(handle.as(SpecialThing).useCount).toBe(2);
  expect(() => Handle.own(new Thing(), 'plain').as(SpecialThing)).toThrow('plain is not a SpecialThing.');
});

test('all holders share one lock, and the thing outlasts its jobs', async () => {
  const [thing, order] = [new Thing(), []];
  const first = Handle.own(thing, 'file');
  const second = first.share();
  const slow = first.lock(() => new Promise((done) => setTimeout(done, 5)).then(() => order.push('slow')));
  const failing = second.lock(() => Promise.reject(new Error('no')));
  const quick = second.lock(() => order.push('quick'));
  expect(second.tryLock(() => order.push('never'))).toBeUndefined();
  first.release();
  second.release();
  expect(thing.dispose).not.toHaveBeenCalled();
  await Promise.allSettled([slow, failing, quick]);
  expect(order).toEqual(['slow', 'quick']);
  expect(thing.dispose).toHaveBeenCalledOnce();
});

test('a pool shares by key for only as long as someone holds the thing', () => {
  const pool = new Pool('pooled');
  const [a, b] = [0, 1].map(() => pool.take('key', () => new Thing()));
  const thing = a.value;
  expect(b.value).toBe(thing);
  [a, b].forEach((handle) => handle.release());
  expect(thing.dispose).toHaveBeenCalledOnce();
  expect(pool.take('key', () => new Thing()).value).not.toBe(thing);
});
