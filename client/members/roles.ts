export const ROLES = {
  owner: { label: "Owner", description: "Owners edit, and manage the project and its members." },
  editor: { label: "Editor", description: "Editors change animations, scripts and files." },
  commenter: { label: "Commenter", description: "Commenters play and review, but do not edit." },
  viewer: { label: "Viewer", description: "Viewers play and download, but do not edit." },
} as const;

export type Role = keyof typeof ROLES;

export const ROLE_OPTIONS = Object.entries(ROLES).map(
  ([role, { label }]) => [role as Role, label] as const,
);

export function mayEdit(role: Role): boolean {
  return role === "owner" || role === "editor";
}
