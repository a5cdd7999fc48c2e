import { QueryClientProvider } from "@tanstack/react-query";
import { Signpost } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Link, Redirect, Route, Switch, useLocation } from "wouter";
import { InvitationPage } from "./accounts/invitation-page.tsx";
import { PasswordResetPage } from "./accounts/password-reset.tsx";
import { type Session, useSession } from "./accounts/session.ts";
import { SetupPage } from "./accounts/setup-page.tsx";
import { SignInPage } from "./accounts/sign-in-page.tsx";
import { queryClient } from "./api/query-client.ts";
import { QueryResult } from "./api/query-result.tsx";
import { ProjectRoute } from "./editor/project-route.tsx";
import { UploadReport } from "./files/upload-report.tsx";
import { ProjectsPage } from "./projects/projects-page.tsx";
import { closeDialog, DialogOutlet } from "./ui/dialogs.tsx";
import { ErrorBoundary } from "./ui/error-boundary.tsx";
import { Notice } from "./ui/notice.tsx";
import { ToastOutlet } from "./ui/toasts.tsx";
import { TooltipOutlet } from "./ui/tooltip.tsx";

export function App(): ReactNode {
  return (
    <QueryClientProvider client={queryClient}>
      <ErrorBoundary>
        <SessionGate />
        <DialogOutlet />
      </ErrorBoundary>
      <UploadReport />
      <ToastOutlet />
      <TooltipOutlet />
    </QueryClientProvider>
  );
}

function SessionGate(): ReactNode {
  const [path] = useLocation();
  useEffect(closeDialog, [path]);
  return (
    <QueryResult query={useSession()} what="Inbetween">
      {(session) => <Pages {...session} />}
    </QueryResult>
  );
}

function Pages({ user, setupRequired }: Session): ReactNode {
  const [path] = useLocation();
  if (path === "/invite") return <InvitationPage user={user} />;
  if (path === "/reset-password") return <PasswordResetPage />;
  if (path === "/setup") return setupRequired ? <SetupPage /> : <Redirect to="/" replace />;
  if (!user) return <SignInPage setupRequired={setupRequired} />;
  return (
    <Switch>
      <Route path="/">
        <ProjectsPage user={user} />
      </Route>
      <Route path="/projects/:id">
        {({ id }) => <ProjectRoute key={id} projectId={id} user={user} />}
      </Route>
      <Route>
        <Notice icon={Signpost} title="There is no such page" advice="Check the address.">
          <Link href="/">Go to your projects</Link>
        </Notice>
      </Route>
    </Switch>
  );
}
