/** Every module exports this, so that the build can check that its constants stay in their place. */
export function constantsEnd(): usize {
  return __heap_base;
}
