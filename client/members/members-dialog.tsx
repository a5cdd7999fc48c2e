import { useQuery } from "@tanstack/react-query";
import { UserMinus } from "lucide-react";
import type { ReactNode } from "react";
import { api, type ItemOf, itemsOf } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { QueryResult } from "../api/query-result.tsx";
import { inProject, projectQuery } from "../projects/projects.ts";
import { Avatar } from "../ui/avatar.tsx";
import { IconButton } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { askToConfirm, closeDialog } from "../ui/dialogs.tsx";
import { Select } from "../ui/form.tsx";
import { showError } from "../ui/toasts.tsx";
import { Invitations } from "./invitations.tsx";
import { ROLE_OPTIONS, ROLES, type Role } from "./roles.ts";

const ROUTE = "/projects/{projectId}/members";
type Member = ItemOf<typeof ROUTE>;

export function MembersDialog({ projectId }: { readonly projectId: string }): ReactNode {
  const isOwner = useQuery(projectQuery(projectId)).data?.role === "owner";
  const members = useQuery({
    queryKey: ["projects", projectId, "members"],
    queryFn: () => itemsOf(api.GET(ROUTE, inProject(projectId))),
  });

  async function changeRole({ userId }: Member, role: Role): Promise<void> {
    await api.PATCH(`${ROUTE}/{userId}`, {
      params: { path: { projectId, userId } },
      body: { role },
    });
    await refetch(["projects", projectId]);
  }

  function remove({ userId, name }: Member): void {
    const description = "They lose access at once. Their edits stay.";
    askToConfirm({ title: `Remove ${name}?`, description, action: "Remove" }, () =>
      api.DELETE(`${ROUTE}/{userId}`, { params: { path: { projectId, userId } } }),
    );
  }

  return (
    <Dialog
      title="Share this project"
      description={
        isOwner
          ? "Send each person a link of their own."
          : "Ask an owner to invite someone or to change a role."
      }
      width="wide"
      onClose={closeDialog}
    >
      {isOwner && <Invitations projectId={projectId} />}
      <QueryResult query={members} what="the members">
        {(items) => (
          <ul className="records" aria-label="Members">
            {items.map((member) => (
              <li key={member.userId}>
                <Avatar person={{ id: member.userId, name: member.name }} />
                <div className="grow">
                  <div className="truncate">{member.name}</div>
                  <div className="faint truncate">{member.email}</div>
                </div>
                {isOwner ? (
                  <>
                    <Select
                      label={`Role of ${member.name}`}
                      options={ROLE_OPTIONS}
                      value={member.role}
                      onChange={(role) => changeRole(member, role).catch(showError)}
                    />
                    <IconButton
                      icon={UserMinus}
                      label={`Remove ${member.name}`}
                      onClick={() => remove(member)}
                    />
                  </>
                ) : (
                  <span className="badge">{ROLES[member.role].label}</span>
                )}
              </li>
            ))}
          </ul>
        )}
      </QueryResult>
    </Dialog>
  );
}
