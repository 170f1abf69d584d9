/** An explanation that shows on hover and on focus. The browser's own tooltip does not show for the keyboard. */
import type { HTMLAttributes } from 'react';
import { clamp } from '../../shared/core/math/compare.ts';

const HOVER_DELAY_MS = 300;
const MARGIN = 6;

/** One element serves the whole window. As a popover it is never clipped, and it shows above a dialog. */
const tooltip = Object.assign(document.createElement('div'), {
  className: 'tooltip',
  popover: 'manual',
  role: 'tooltip',
});
document.body.append(tooltip);

let timer: ReturnType<typeof setTimeout> | undefined;

export function hideHint(): void {
  clearTimeout(timer);
  tooltip.togglePopover(false);
  tooltip.textContent = '';
}

function show(target: Element, text: string): void {
  if (!target.isConnected) return;
  tooltip.textContent = text;
  tooltip.togglePopover(true);
  const { left, top, bottom } = target.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const fitsBelow = bottom + height + 2 * MARGIN < innerHeight;
  tooltip.style.left = `${clamp(left, MARGIN, innerWidth - width - MARGIN)}px`;
  tooltip.style.top = `${fitsBelow ? bottom + MARGIN : top - height - MARGIN}px`;
}

export function hintOnHover(target: Element, text: string): void {
  hideHint();
  timer = setTimeout(() => show(target, text), HOVER_DELAY_MS);
}

/** A click gives focus too, and should not bring up the hint. */
export function hintOnFocus(target: Element, text: string): void {
  hideHint();
  // The element may yet be scrolled into view.
  if (target.matches(':focus-visible')) timer = setTimeout(() => show(target, text));
}

// Any of these may move or remove the element that is being explained.
for (const type of ['keydown', 'pointerdown', 'wheel', 'hashchange'])
  addEventListener(type, hideHint, { capture: true, passive: true });

/** The props that make an element explain itself. It must be able to take the focus, or hold something that can. */
export function hinted(text: string | undefined): HTMLAttributes<HTMLElement> {
  if (!text) return {};
  return {
    'aria-description': text,
    onMouseEnter: ({ currentTarget }) => hintOnHover(currentTarget, text),
    onMouseLeave: hideHint,
    onFocus: ({ target }) => hintOnFocus(target, text),
    onBlur: hideHint,
  };
}
