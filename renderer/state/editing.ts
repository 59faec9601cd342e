/** The field that the user is typing in, if any. */
export function typedField(): HTMLInputElement | undefined {
  const focused = document.activeElement;
  const isTyped = focused instanceof HTMLInputElement && ['text', 'search'].includes(focused.type);
  return isTyped ? focused : undefined;
}

/** A field hands in its text when it is left. A key or a menu acts without leaving it. */
export function finishEditing(): void {
  const field = typedField();
  field?.blur();
  field?.focus({ preventScroll: true });
}
