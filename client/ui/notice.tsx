import { CircleAlert, LoaderCircle, type LucideIcon, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { messageOf } from "./message-of.ts";
import "./notice.css";

interface NoticeProps {
  readonly icon: LucideIcon;
  readonly title: string;
  /** What to do next. */
  readonly advice: ReactNode;
  /** Buttons that do it. */
  readonly children?: ReactNode;
}

/** Fills a place that has nothing to show. */
export function Notice({ icon: Icon, title, advice, children }: NoticeProps): ReactNode {
  return (
    <div className="notice">
      <Icon />
      <strong>{title}</strong>
      <p className="soft">{advice}</p>
      {children && <div className="row">{children}</div>}
    </div>
  );
}

export function Loading({ what }: { readonly what: string }): ReactNode {
  return (
    <div className="notice notice-loading" role="status">
      <LoaderCircle className="spin" />
      <p className="soft">Loading {what}…</p>
    </div>
  );
}

interface FailureProps {
  readonly title: string;
  readonly error: unknown;
  readonly onRetry: () => void;
}

export function Failure({ title, error, onRetry }: FailureProps): ReactNode {
  return (
    <Notice icon={CircleAlert} title={title} advice={messageOf(error)}>
      <Button icon={RotateCw} onClick={() => onRetry()}>
        Try again
      </Button>
    </Notice>
  );
}
