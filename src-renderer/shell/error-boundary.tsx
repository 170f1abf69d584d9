import { Component, type ReactNode } from 'react';
import { ErrorNotice } from '../parts/notice.tsx';

interface Props {
  readonly children: ReactNode;
  /** A change of this clears the error. */
  readonly place: string;
}

interface State {
  readonly error: Error | null;
  readonly place: string;
}

/** Keeps the navigation alive when a screen fails. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = { error: null, place: this.props.place };

  static getDerivedStateFromError(error: Error): Partial<State> {
    return { error };
  }

  static getDerivedStateFromProps({ place }: Props, state: State): State | null {
    return place === state.place ? null : { error: null, place };
  }

  override render(): ReactNode {
    return this.state.error ? <ErrorNotice error={this.state.error} /> : this.props.children;
  }
}
