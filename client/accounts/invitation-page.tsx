import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import { answerOf, api } from "../api/api.ts";
import { ROLES } from "../members/roles.ts";
import { Button } from "../ui/button.tsx";
import { Form } from "../ui/form.tsx";
import { Loading } from "../ui/notice.tsx";
import { type NewAccount, NewAccountForm, SignInForm } from "./account-forms.tsx";
import { beginSession, type User } from "./session.ts";
import { useLinkToken } from "./use-link-token.ts";
import { WelcomeCard } from "./welcome-card.tsx";

export function InvitationPage({ user }: { readonly user: User | null }): ReactNode {
  const token = useLinkToken();
  const [, navigate] = useLocation();
  const [hasAccount, setHasAccount] = useState(false);
  const invitation = useQuery({
    queryKey: ["invitations", token],
    queryFn: () => answerOf(api.POST("/invitations/preview", { body: { token } })),
  });

  async function accept(account?: NewAccount): Promise<void> {
    const accepted = await answerOf(api.POST("/invitations/accept", { body: { token, account } }));
    navigate(`/projects/${accepted.projectId}`, { replace: true });
    beginSession(accepted.user);
  }

  if (invitation.isPending) return <Loading what="the invitation" />;
  if (!invitation.data) {
    return (
      <WelcomeCard title="This invitation does not work" lead={invitation.error?.message}>
        <Link href="/">{user ? "Go to your projects" : "Sign in"}</Link>
      </WelcomeCard>
    );
  }

  const { projectName, role } = invitation.data;
  return (
    <WelcomeCard
      title={`Join ${projectName}`}
      lead={`Your role will be ${role}. ${ROLES[role].description}`}
    >
      {user ? (
        <Form action={`Join as ${user.name}`} onSubmit={() => accept()} />
      ) : (
        <>
          {hasAccount ? (
            <SignInForm />
          ) : (
            <NewAccountForm action="Create account and join" onSubmit={accept} />
          )}
          <Button tone="quiet" onClick={() => setHasAccount(!hasAccount)}>
            {hasAccount ? "I need an account" : "I already have an account"}
          </Button>
        </>
      )}
    </WelcomeCard>
  );
}
