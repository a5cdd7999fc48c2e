import type { ReactNode } from "react";
import "./welcome-card.css";

interface WelcomeCardProps {
  readonly title: string;
  readonly lead: ReactNode;
  readonly children?: ReactNode;
}

/** The frame of the pages that people see before they are in a project. */
export function WelcomeCard({ title, lead, children }: WelcomeCardProps): ReactNode {
  return (
    <main className="welcome">
      <div className="welcome-card stack">
        <img src="/logo.svg" alt="Inbetween" width={40} height={40} />
        <div>
          <h1>{title}</h1>
          <p className="soft">{lead}</p>
        </div>
        {children}
      </div>
    </main>
  );
}
