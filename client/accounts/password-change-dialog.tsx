import type { ReactNode } from "react";
import { answerOf, api } from "../api/api.ts";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Form, TextField } from "../ui/form.tsx";
import { showToast } from "../ui/toasts.tsx";
import { NewPasswordField } from "./account-forms.tsx";

export function PasswordChangeDialog(): ReactNode {
  async function change(field: (name: string) => string): Promise<void> {
    const body = { currentPassword: field("current"), newPassword: field("password") };
    await answerOf(api.PUT("/session/password", { body }));
    showToast("Your password is changed.");
  }

  return (
    <Dialog
      title="Change your password"
      description="Your other browsers will be signed out. API tokens keep working."
      onClose={closeDialog}
    >
      <Form action="Change password" onSubmit={change} onDone={closeDialog}>
        <TextField
          label="Current password"
          name="current"
          type="password"
          autoComplete="current-password"
        />
        <NewPasswordField label="New password" />
      </Form>
    </Dialog>
  );
}
