import { Tabs } from "radix-ui";
import { type ComponentType, type ReactNode, Suspense, useState } from "react";
import { ErrorBoundary } from "./error-boundary.tsx";
import { Loading } from "./notice.tsx";
import { ToolSlot } from "./panel.tsx";
import "./panel.css";

export interface Tab {
  readonly title: string;
  /** Puts its controls in the dock's header with `PanelTools`. It may be `lazy`. */
  readonly content: ComponentType;
}

interface DockProps {
  readonly tabs: readonly Tab[];
  /** Titles, the last chosen first. With none of its own among them, it shows its first tab. */
  readonly chosen: readonly string[];
  readonly onChoose: (title: string) => void;
}

/** Panels that share one place, under one header. Only the one in view is mounted. */
export function Dock({ tabs, chosen, onChoose }: DockProps): ReactNode {
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  const [shown = tabs[0]!] = chosen.flatMap((title) => tabs.filter((tab) => tab.title === title));
  return (
    <Tabs.Root asChild value={shown.title} onValueChange={onChoose}>
      <section className="panel" aria-label={shown.title}>
        <div className="toolbar dock-header">
          {/* A lone tab is only a title. */}
          <Tabs.List className="dock-tabs" tabIndex={tabs.length > 1 ? 0 : -1}>
            {tabs.map(({ title }) => (
              <Tabs.Trigger
                key={title}
                className="dock-tab"
                value={title}
                {...(tabs.length === 1 && { tabIndex: -1 })}
              >
                {title}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <div ref={setSlot} className="dock-tools" />
        </div>
        <Tabs.Content key={shown.title} className="dock-content" value={shown.title} tabIndex={-1}>
          <ToolSlot value={slot}>
            <ErrorBoundary>
              <Suspense fallback={<Loading what={shown.title} />}>
                <shown.content />
              </Suspense>
            </ErrorBoundary>
          </ToolSlot>
        </Tabs.Content>
      </section>
    </Tabs.Root>
  );
}
