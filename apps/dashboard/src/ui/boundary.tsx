import { Component, type ReactNode } from 'react';
import { messageOf } from '../api/client';
import { t } from '../locale/language';
import { Failure } from './states';

/** Keeps a view that cannot be drawn from blanking the rest. It tries again when the address changes. */
export class Boundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  private readonly reset = (): void => this.setState({ error: undefined });

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: messageOf(error) };
  }

  override componentDidMount(): void {
    addEventListener('hashchange', this.reset);
  }

  override componentWillUnmount(): void {
    removeEventListener('hashchange', this.reset);
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    const cause = t('This view cannot be drawn', 'Não foi possível desenhar esta vista');
    return <Failure message={`${cause}: ${this.state.error}`} />;
  }
}
