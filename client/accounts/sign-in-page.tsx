import type { ReactNode } from "react";
import { SignInForm } from "./account-forms.tsx";
import type { Session } from "./session.ts";
import { WelcomeCard } from "./welcome-card.tsx";

/** Stands in for any page while nobody is signed in, so that a shared link still leads there. */
export function SignInPage({ setupRequired }: Pick<Session, "setupRequired">): ReactNode {
  return (
    <WelcomeCard title="Sign in to Inbetween" lead="Animate Godot scenes together.">
      {setupRequired && (
        <p className="callout">
          Is this server new? Open the set-up link that it printed when it started.
        </p>
      )}
      <SignInForm />
      <p className="faint">
        No account yet? Ask a project’s owner for an invitation link. Forgot your password? Ask an
        administrator for a reset link.
      </p>
    </WelcomeCard>
  );
}
