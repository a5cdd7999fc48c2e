import type { ReactNode } from "react";
import { answerOf, api } from "../api/api.ts";
import { Form, TextField } from "../ui/form.tsx";
import { beginSession } from "./session.ts";

export interface NewAccount {
  readonly name: string;
  readonly email: string;
  readonly password: string;
}

interface NewAccountFormProps {
  readonly action: string;
  readonly onSubmit: (account: NewAccount) => Promise<void>;
}

export function NewAccountForm({ action, onSubmit }: NewAccountFormProps): ReactNode {
  return (
    <Form
      action={action}
      onSubmit={(field) =>
        onSubmit({ name: field("name"), email: field("email"), password: field("password") })
      }
    >
      <TextField label="Name" name="name" autoComplete="name" autoFocus />
      <TextField label="Email" name="email" type="email" autoComplete="username" />
      <NewPasswordField />
    </Form>
  );
}

export function NewPasswordField({ label = "Password" }: { readonly label?: string }): ReactNode {
  return (
    <TextField
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={8}
      hint="At least 8 characters."
    />
  );
}

export function SignInForm(): ReactNode {
  async function signIn(field: (name: string) => string): Promise<void> {
    const credentials = { email: field("email"), password: field("password") };
    beginSession((await answerOf(api.POST("/session", { body: credentials }))).user);
  }
  return (
    <Form action="Sign in" onSubmit={signIn}>
      <TextField label="Email" name="email" type="email" autoComplete="username" autoFocus />
      <TextField label="Password" name="password" type="password" autoComplete="current-password" />
    </Form>
  );
}
