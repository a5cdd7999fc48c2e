import type { ReactNode } from "react";
import { Group, Separator, useDefaultLayout } from "react-resizable-panels";
import { ErrorBoundary } from "./error-boundary.tsx";
import "./panel.css";

export { Panel as Pane } from "react-resizable-panels";

interface SplitProps {
  /** Names the sizes in local storage. */
  readonly id: string;
  readonly orientation: "horizontal" | "vertical";
  /** `Pane`s, with a `Divider` between each two. */
  readonly children: ReactNode;
}

export function Split({ id, orientation, children }: SplitProps): ReactNode {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({ id, storage: localStorage });
  return (
    <Group
      orientation={orientation}
      defaultLayout={defaultLayout}
      onLayoutChanged={onLayoutChanged}
    >
      {children}
    </Group>
  );
}

export function Divider({ label }: { readonly label: string }): ReactNode {
  return <Separator className="divider" aria-label={label} />;
}

interface PanelProps {
  readonly title: string;
  /** Controls at the end of the header. */
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

export function Panel({ title, tools, children }: PanelProps): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      <div className="toolbar">
        <h2 className="panel-title grow truncate">{title}</h2>
        {tools}
      </div>
      <ErrorBoundary>{children}</ErrorBoundary>
    </section>
  );
}
