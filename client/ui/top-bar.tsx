import type { ReactNode } from "react";
import { Link } from "wouter";
import "./top-bar.css";

/** The first child of a `.page`. */
export function TopBar({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <header className="top-bar row">
      <Link href="/" className="button icon-button">
        <img src="/logo.svg" alt="All projects" width={22} height={22} />
      </Link>
      {children}
    </header>
  );
}
