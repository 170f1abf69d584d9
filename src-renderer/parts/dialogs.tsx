import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { useJob } from '../api/use-job.ts';
import { ErrorNotice } from './notice.tsx';

interface DialogProps {
  readonly title: string;
  readonly className?: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Dialog({ title, className, onClose, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    ref.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={ref} className={className} aria-labelledby={titleId} onClose={onClose}>
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  );
}

interface ActionProps extends DialogProps {
  readonly verb: string;
  readonly isDangerous?: boolean;
  readonly action: () => Promise<unknown>;
}

/** Asks before an action, and stays open with the reason if the action fails. */
export function ActionDialog({ verb, isDangerous, action, children, ...dialog }: ActionProps): ReactNode {
  const job = useJob(action, dialog.onClose);
  return (
    <Dialog {...dialog}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          job.start();
        }}
      >
        {children}
        <ErrorNotice error={job.error} />
        <div className="row end">
          <button type="button" onClick={dialog.onClose}>
            Cancel
          </button>
          <button className={isDangerous ? 'danger' : 'primary'} disabled={job.isRunning}>
            {verb}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

interface NameProps extends Pick<ActionProps, 'title' | 'verb' | 'onClose'> {
  readonly initial: string;
  readonly children?: ReactNode;
  readonly action: (name: string) => Promise<unknown>;
}

export function NameDialog({ initial, action, children, ...dialog }: NameProps): ReactNode {
  const [name, setName] = useState(initial);
  return (
    <ActionDialog {...dialog} action={() => action(name)}>
      <label className="field">
        Name
        <input
          value={name}
          onChange={(event) => setName(event.target.value)}
          onFocus={(event) => event.target.select()}
        />
      </label>
      {children}
    </ActionDialog>
  );
}

interface OpenerProps {
  readonly label: ReactNode;
  readonly className?: string;
  /** For a button among many with the same label. */
  readonly description?: string;
  readonly children: (close: () => void) => ReactNode;
}

/** A button that opens a dialog. */
export function DialogButton({ label, className, description, children }: OpenerProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className={className} aria-label={description} onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && children(() => setOpen(false))}
    </>
  );
}
