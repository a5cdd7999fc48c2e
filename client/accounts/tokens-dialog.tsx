import { useQuery } from "@tanstack/react-query";
import { KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { answerOf, api, type ItemOf, itemsOf } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { QueryResult } from "../api/query-result.tsx";
import { ROLE_OPTIONS, type Role } from "../members/roles.ts";
import { useProjects } from "../projects/projects.ts";
import { Button } from "../ui/button.tsx";
import { CopyField } from "../ui/copy-field.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Form, SelectField, TextField } from "../ui/form.tsx";
import { formatDate } from "../ui/format.ts";
import { showError } from "../ui/toasts.tsx";

type Token = ItemOf<"/tokens">;

const TOKENS_KEY = ["tokens"];

export function TokensDialog(): ReactNode {
  const tokens = useQuery({ queryKey: TOKENS_KEY, queryFn: () => itemsOf(api.GET("/tokens")) });
  const projects = useProjects().data ?? [];
  const [created, setCreated] = useState<{ id: string; token: string }>();

  async function create(field: (name: string) => string): Promise<void> {
    const scope = {
      projectId: field("projectId") || undefined,
      role: (field("role") as Role) || undefined,
    };
    setCreated(await answerOf(api.POST("/tokens", { body: { name: field("name"), ...scope } })));
    await refetch(TOKENS_KEY);
  }

  async function revoke({ id }: Token): Promise<void> {
    await api.DELETE("/tokens/{tokenId}", { params: { path: { tokenId: id } } });
    if (created?.id === id) setCreated(undefined);
    await refetch(TOKENS_KEY);
  }

  function describe({ projectId, role, createdAt }: Token): string {
    const project = projects.find(({ id }) => id === projectId)?.name ?? "A project you left";
    const scope = [projectId ? project : "All projects", role && `at most ${role}`];
    return [...scope, formatDate(createdAt)].filter(Boolean).join(" · ");
  }

  return (
    <Dialog
      title="API tokens"
      description="A token lets a script or a build act as you. Send it as a bearer token."
      width="wide"
      onClose={closeDialog}
    >
      <Form action="Create token" layout="row" onSubmit={create}>
        <TextField label="Name" name="name" placeholder="Nightly build" autoComplete="off" />
        <SelectField
          label="Project"
          name="projectId"
          style={{ width: 140 }}
          options={[["", "All projects"], ...projects.map(({ id, name }) => [id, name] as const)]}
        />
        <SelectField label="Role" name="role" options={[["", "Same as mine"], ...ROLE_OPTIONS]} />
      </Form>
      {created && (
        <div className="callout">
          <CopyField label="Token" text={created.token} />
          <p className="soft">Copy it now: it is not shown again.</p>
        </div>
      )}
      <QueryResult query={tokens} what="your tokens">
        {(items) => (
          <ul className="records" aria-label="Tokens">
            {items.length === 0 && <li className="faint">You have no tokens. Create one above.</li>}
            {items.map((token) => (
              <li key={token.id}>
                <KeyRound className="faint" />
                <div className="grow">
                  <div className="truncate">{token.name}</div>
                  <div className="faint truncate">{describe(token)}</div>
                </div>
                <Button
                  aria-label={`Revoke ${token.name}`}
                  onClick={() => revoke(token).catch(showError)}
                >
                  Revoke
                </Button>
              </li>
            ))}
          </ul>
        )}
      </QueryResult>
    </Dialog>
  );
}
