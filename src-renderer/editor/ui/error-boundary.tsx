import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../../shared/base/input-error';
import { Button } from './button';
import { EmptyState } from './empty-state';

interface Props {
  readonly name: string;
  readonly children: ReactNode;
}

interface State {
  readonly problem?: string;
}

/** Keeps a fault in one part of the window from taking down the rest. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (problem === undefined) return this.props.children;
    return (
      <EmptyState icon={TriangleAlert} title={`${this.props.name} stopped working`} text={problem}>
        <Button onClick={() => this.setState({ problem: undefined })}>Try again</Button>
      </EmptyState>
    );
  }
}
