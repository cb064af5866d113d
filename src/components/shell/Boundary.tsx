import { Component, type ReactNode } from 'react';
import { saveFile } from '../../store/files';

/** Keeps a fault in one part of the screen from taking the rest, and the model, with it. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <div className="placeholder" role="alert">
        <p>This view failed ({this.state.error.message}). Your model is unharmed.</p>
        <div className="row">
          <button type="button" className="button outlined" onClick={() => this.setState({ error: undefined })}>
            Try again
          </button>
          <button type="button" className="button outlined" onClick={saveFile}>
            Save as JSON
          </button>
        </div>
      </div>
    );
  }
}
