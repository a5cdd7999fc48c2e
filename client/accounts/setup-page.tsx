import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { answerOf, api } from "../api/api.ts";
import { type NewAccount, NewAccountForm } from "./account-forms.tsx";
import { beginSession } from "./session.ts";
import { useLinkToken } from "./use-link-token.ts";
import { WelcomeCard } from "./welcome-card.tsx";

export function SetupPage(): ReactNode {
  const token = useLinkToken();
  const [, navigate] = useLocation();

  async function setUp(account: NewAccount): Promise<void> {
    const { user, projectId } = await answerOf(api.POST("/setup", { body: { token, ...account } }));
    navigate(projectId ? `/projects/${projectId}` : "/", { replace: true });
    beginSession(user);
  }

  if (!token) {
    return (
      <WelcomeCard
        title="Almost ready"
        lead="This server has no account yet. Open the set-up link that it printed when it started. If the link is lost, start the server again for a new one."
      />
    );
  }
  return (
    <WelcomeCard
      title="Welcome to Inbetween"
      lead="Make the first account. It administers this server, and starts in an example project."
    >
      <NewAccountForm action="Create account" onSubmit={setUp} />
    </WelcomeCard>
  );
}
