import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { clamp } from '../../shared/core/math/compare.ts';

interface Props {
  /** What a position is called, such as "Iteration". */
  readonly unit: string;
  readonly position: number;
  readonly last: number;
  /** In words, beside the slider. */
  readonly text: string;
  readonly marks?: readonly { readonly position: number; readonly label: string }[];
  /** By default slow enough to follow a short run, and through the longest in about twenty seconds. */
  readonly perSecond?: number;
  readonly onChange: (position: number) => void;
  /** In place of the text. */
  readonly children?: ReactNode;
}

/** A slider over positions 0 to last, with buttons to step and to play. */
export function Player({
  unit,
  position,
  last,
  text,
  marks = [],
  perSecond = Math.max(2.5, last / 20),
  onChange,
  children,
}: Props): ReactNode {
  const [playingFrom, setPlayingFrom] = useState<number | null>(null);
  const advance = useEffectEvent(onChange);

  useEffect(() => {
    if (playingFrom === null) return;
    const started = performance.now();
    let frame = requestAnimationFrame(function tick() {
      const reached = Math.min(
        last,
        playingFrom + Math.floor(((performance.now() - started) / 1000) * perSecond),
      );
      advance(reached);
      if (reached < last) frame = requestAnimationFrame(tick);
      else setPlayingFrom(null);
    });
    return () => cancelAnimationFrame(frame);
  }, [playingFrom, last, perSecond]);

  const go = (to: number): void => {
    setPlayingFrom(null);
    onChange(clamp(to, 0, last));
  };
  const button = (label: string, icon: ReactNode, onClick: () => void): ReactNode => (
    <button type="button" aria-label={label} title={label} onClick={onClick}>
      {icon}
    </button>
  );
  const name = unit.toLowerCase();

  return (
    <div className="player">
      {button('To the start', <ChevronFirst size={15} aria-hidden />, () => go(0))}
      {button(`Previous ${name}`, <ChevronLeft size={15} aria-hidden />, () => go(position - 1))}
      {playingFrom === null
        ? button('Play', <Play size={15} aria-hidden />, () => setPlayingFrom(position < last ? position : 0))
        : button('Pause', <Pause size={15} aria-hidden />, () => setPlayingFrom(null))}
      {button(`Next ${name}`, <ChevronRight size={15} aria-hidden />, () => go(position + 1))}
      {button('To the end', <ChevronLast size={15} aria-hidden />, () => go(last))}
      <div className="slider">
        <input
          type="range"
          aria-label={unit}
          aria-valuetext={text}
          min={0}
          max={last}
          value={position}
          onChange={(event) => go(event.target.valueAsNumber)}
        />
        <div className="marks">
          {marks.map((mark, i) => (
            <span
              key={i}
              title={mark.label}
              style={{ left: `${(100 * mark.position) / Math.max(1, last)}%` }}
            />
          ))}
        </div>
      </div>
      {children ?? <strong className="nowrap">{text}</strong>}
    </div>
  );
}
