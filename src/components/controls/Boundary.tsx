import { Component, type ReactNode } from 'react';
import { saveFile } from '../../store/files';
import { isLoadFailure, NOT_FETCHED, reloadIfReachable } from '../../store/loadFailure';

interface Props {
  children: ReactNode;
  /** With it, the message floats in place of a dialog, and can be closed. */
  onClose?: () => void;
}

/** Keeps a fault in one part of the screen from taking the rest, and the model, with it. */
export class Boundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};
  private hasTriedAgain = false;

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidCatch(error: Error): void {
    if (this.hasTriedAgain && isLoadFailure(error)) void reloadIfReachable();
    this.hasTriedAgain = false;
  }

  private readonly tryAgain = (): void => {
    this.hasTriedAgain = true;
    this.setState({ error: undefined });
  };

  override render(): ReactNode {
    const { error } = this.state;
    const { children, onClose } = this.props;
    if (!error) return children;
    return (
      <div className={onClose ? 'placeholder island failed-dialog' : 'placeholder'} role="alert">
        <p>{isLoadFailure(error) ? NOT_FETCHED : `This view failed (${error.message}).`} Your model is unharmed.</p>
        <div className="row">
          <button type="button" className="button outlined" onClick={this.tryAgain}>
            Try again
          </button>
          <button type="button" className="button outlined" onClick={saveFile}>
            Save as JSON
          </button>
          {onClose && (
            <button type="button" className="button outlined" onClick={onClose}>
              Close
            </button>
          )}
        </div>
      </div>
    );
  }
}
