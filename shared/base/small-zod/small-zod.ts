// The part of `zod/mini` that scenes and files are checked with, in a sixth of its size. Only the library's build
// puts it in zod's place, because every application downloads that build. A test holds the two to the same answers.

export * from './checks';
export { gte as minimum, lte as maximum } from './checks';
export { nullable, nullish, partial, strictObject, tuple, withFallback as catch } from './file-schemas';
export {
  array,
  boolean,
  int,
  literal,
  looseObject,
  number,
  object,
  oneOf as enum,
  optional,
  record,
  string,
  union,
  unknown,
} from './schemas';
