import { type ReactNode, useId, useRef } from 'react';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  readonly onChoose: () => void;
}

interface Props {
  readonly label: string;
  readonly icon: ReactNode;
  readonly className?: string;
  readonly disabled?: boolean;
  readonly items: readonly MenuItem[];
}

/** A button with a few more beneath it. As a popover it is never clipped, and Escape or a click outside closes it. */
export function Menu({ label, icon, className, disabled, items }: Props): ReactNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const placeAt = ({ top, right, bottom }: DOMRect): void => {
    const isLow = bottom > innerHeight * 0.8;
    list.current!.style.inset = `${isLow ? 'auto' : `${bottom + 4}px`} ${innerWidth - right}px ${isLow ? `${innerHeight - top + 4}px` : 'auto'} auto`;
  };
  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={label}
        title={label}
        disabled={disabled}
        popoverTarget={id}
        onClick={({ currentTarget }) => placeAt(currentTarget.getBoundingClientRect())}
      >
        {icon}
      </button>
      <div ref={list} id={id} className="menu" popover="auto">
        {items.map((item) => (
          <button
            key={item.label}
            type="button"
            aria-label={item.label}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={item.onChoose}
          >
            {item.label}
            {item.hint && <span className="muted small">{item.hint}</span>}
          </button>
        ))}
      </div>
    </>
  );
}
