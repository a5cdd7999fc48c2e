import { Component, type ReactNode } from "react";
import { Failure } from "./notice.tsx";

interface Props {
  readonly children: ReactNode;
}

interface State {
  readonly failure?: { readonly error: unknown };
}

/** Keeps a fault in one panel from taking the others with it. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: { error } };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (!failure) return this.props.children;
    return (
      <Failure
        title="This could not be shown"
        error={failure.error}
        onRetry={() => this.setState({ failure: undefined })}
      />
    );
  }
}
