import { type ReactNode, useState } from 'react';

interface Props {
  readonly title: ReactNode;
  readonly startsOpen: boolean;
  readonly children: ReactNode;
}

/** A part that opens under its title. While it is closed it is not drawn, and so costs a drag nothing. */
export function Fold({ title, startsOpen, children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details className="fold" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}
