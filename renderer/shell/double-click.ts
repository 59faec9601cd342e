let firstTarget: Element | null = null;

/**
 * A button often gives its place to another, as Continue does to Stop. The second half of a double
 * click must not press that one.
 */
export function ignoreStraySecondClick(event: MouseEvent): void {
  const button = event.target instanceof Element ? event.target.closest('button') : null;
  if (event.detail <= 1) firstTarget = button;
  else if (button && button !== firstTarget) {
    event.preventDefault();
    event.stopPropagation();
  }
}
