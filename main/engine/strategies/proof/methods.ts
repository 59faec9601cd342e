import type { BoundMethod } from './method';
import { dendrograms } from './methods/dendrograms';
import { extents } from './methods/extents';
import { packing } from './methods/packing';
import { profiles } from './methods/profiles';
import { search } from './methods/search';

/** Every way to prove a lower bound. */
export const BOUND_METHODS: BoundMethod[] = [extents, profiles, search, packing, dendrograms];
