/**
 * Shares the wheel and the keys with the notebook. They are the picture's only while it has the focus, which a click
 * gives and Escape takes away.
 */
export function shareInput(widget: HTMLElement, picture: HTMLElement): void {
  const passWheel = (event: WheelEvent): void => {
    // A trackpad's pinch comes with `ctrlKey`, and is never meant as scrolling.
    if (!event.ctrlKey && !picture.matches(':focus-within')) event.stopPropagation();
  };
  picture.addEventListener('wheel', passWheel, { capture: true, passive: true });
  // A drag with the right button pans the surface.
  picture.toggleAttribute('data-jp-suppress-context-menu', true);

  // To JupyterLab, 0 twice restarts the kernel and X cuts the cell. Keys with Ctrl, as for saving, still reach it.
  const suppress = (on: boolean): boolean => widget.toggleAttribute('data-lm-suppress-shortcuts', on);
  suppress(true);
  widget.addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey } = event;
    const isCommand = ctrlKey || metaKey || altKey;
    suppress(!isCommand);
    if (isCommand) return;
    event.stopPropagation();
    if (key !== 'Escape' || event.defaultPrevented) return;
    (event.target as HTMLElement).blur();
    widget.parentElement?.closest<HTMLElement>('[tabindex]')?.focus({ preventScroll: true });
  });
}
