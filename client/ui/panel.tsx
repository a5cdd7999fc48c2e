import { createContext, type ReactNode, use } from "react";
import { createPortal } from "react-dom";
import { Group, Separator, useDefaultLayout } from "react-resizable-panels";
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

/** Where a dock's header takes the controls of the panel in view. */
export const ToolSlot = createContext<HTMLElement | null>(null);

/** Puts a panel's controls in the header of its dock. */
export function PanelTools({ children }: { readonly children: ReactNode }): ReactNode {
  const slot = use(ToolSlot);
  return slot && createPortal(children, slot);
}
