import { DoorOpen, Pencil, Trash2 } from "lucide-react";
import { navigate } from "wouter/use-browser-location";
import type { User } from "../accounts/session.ts";
import { answerOf, api } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { type PickedFile, planUpload } from "../files/plan-upload.ts";
import { startUpload } from "../files/upload.ts";
import { askForName, askToConfirm } from "../ui/dialogs.tsx";
import type { MenuItem } from "../ui/menu.tsx";
import { inProject, type Project } from "./projects.ts";

export function askForNewProject(): void {
  const description = "It starts empty, ready for the files of a Godot project.";
  askForName({ title: "New project", description, action: "Create project" }, openNewProject);
}

export async function importProject(picked: readonly PickedFile[]): Promise<void> {
  const plan = planUpload(picked, []);
  const project = await openNewProject(plan.folderName ?? "New project");
  await startUpload(project.id, plan.files);
}

export function projectActions(project: Project, user: User): MenuItem[] {
  const leave = { label: "Leave…", icon: DoorOpen, run: () => askToLeave(project, user) };
  if (project.role !== "owner") return [leave];
  return [
    { label: "Rename…", icon: Pencil, run: () => askToRename(project) },
    leave,
    { label: "Delete…", icon: Trash2, run: () => askToDelete(project) },
  ];
}

async function openNewProject(name: string): Promise<Project> {
  const project = await answerOf(api.POST("/projects", { body: { name } }));
  navigate(`/projects/${project.id}`);
  return project;
}

function askToRename({ id, name: initial }: Project): void {
  const question = { title: "Rename project", description: "Links to it keep working." };
  askForName({ ...question, action: "Rename", initial }, async (name) => {
    await api.PATCH("/projects/{projectId}", { ...inProject(id), body: { name } });
    await refetch(["projects"]);
  });
}

function askToLeave({ id, name }: Project, user: User): void {
  const description = "You will need a new invitation to come back.";
  askToConfirm({ title: `Leave ${name}?`, description, action: "Leave" }, async () => {
    await api.DELETE("/projects/{projectId}/members/{userId}", {
      params: { path: { projectId: id, userId: user.id } },
    });
    await refetch(["projects"]);
  });
}

function askToDelete({ id, name }: Project): void {
  const description = "All of its files are deleted for every member. This cannot be undone.";
  askToConfirm({ title: `Delete ${name}?`, description, action: "Delete project" }, async () => {
    await api.DELETE("/projects/{projectId}", inProject(id));
    await refetch(["projects"]);
  });
}
