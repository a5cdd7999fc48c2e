import { useQuery } from "@tanstack/react-query";
import { Link2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { answerOf, api, type ItemOf, itemsOf } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { inProject } from "../projects/projects.ts";
import { Button } from "../ui/button.tsx";
import { CopyField } from "../ui/copy-field.tsx";
import { Form, SelectField } from "../ui/form.tsx";
import { formatDate } from "../ui/format.ts";
import { showError } from "../ui/toasts.tsx";
import { ROLE_OPTIONS, ROLES, type Role } from "./roles.ts";

const ROUTE = "/projects/{projectId}/invitations";
type Invitation = ItemOf<typeof ROUTE>;

/** Makes invitation links, and lists those that nobody has used yet. */
export function Invitations({ projectId }: { readonly projectId: string }): ReactNode {
  const queryKey = ["projects", projectId, "invitations"];
  const pending =
    useQuery({ queryKey, queryFn: () => itemsOf(api.GET(ROUTE, inProject(projectId))) }).data ?? [];
  const [role, setRole] = useState<Role>("editor");
  const [created, setCreated] = useState<Invitation & { url: string }>();

  async function invite(): Promise<void> {
    setCreated(await answerOf(api.POST(ROUTE, { ...inProject(projectId), body: { role } })));
    await refetch(queryKey);
  }

  async function revoke({ id }: Invitation): Promise<void> {
    await api.DELETE(`${ROUTE}/{invitationId}`, {
      params: { path: { projectId, invitationId: id } },
    });
    if (created?.id === id) setCreated(undefined);
    await refetch(queryKey);
  }

  return (
    <>
      <Form action="Create invitation link" layout="row" onSubmit={invite}>
        <SelectField label="Invite as" options={ROLE_OPTIONS} value={role} onChange={setRole} />
      </Form>
      <p className="faint">{ROLES[role].description}</p>
      {created && (
        <div className="callout">
          <CopyField label="Invitation link" text={created.url} />
          <p className="soft">It admits one person, until {formatDate(created.expiresAt)}.</p>
        </div>
      )}
      {pending.length > 0 && (
        <ul className="records" aria-label="Unused invitations">
          {pending.map((invitation) => (
            <li key={invitation.id}>
              <Link2 className="faint" />
              <span className="grow soft">
                Unused {invitation.role} link, until {formatDate(invitation.expiresAt)}
              </span>
              <Button onClick={() => revoke(invitation).catch(showError)}>Revoke</Button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
