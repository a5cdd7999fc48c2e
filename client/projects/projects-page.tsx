import { Clapperboard, Ellipsis, FolderUp, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { AccountMenu } from "../accounts/account-menu.tsx";
import type { User } from "../accounts/session.ts";
import { QueryResult } from "../api/query-result.tsx";
import { DropZone } from "../files/drop-zone.tsx";
import { chooseFiles } from "../files/pick-files.ts";
import { ROLES } from "../members/roles.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { formatDate } from "../ui/format.ts";
import { Menu } from "../ui/menu.tsx";
import { TopBar } from "../ui/top-bar.tsx";
import { askForNewProject, importProject, projectActions } from "./project-actions.ts";
import { useProjects } from "./projects.ts";
import "./projects-page.css";

export function ProjectsPage({ user }: { readonly user: User }): ReactNode {
  const projects = useProjects();
  return (
    <div className="page">
      <title>Projects · Inbetween</title>
      <TopBar>
        <strong className="grow">Inbetween</strong>
        <AccountMenu user={user} />
      </TopBar>
      <main className="projects">
        <div className="row">
          <h1 className="grow">Projects</h1>
          <Button icon={Plus} onClick={askForNewProject}>
            New project
          </Button>
        </div>
        <QueryResult query={projects} what="your projects">
          {(items) => (
            <ul className="project-grid" aria-label="Projects">
              {items.map((project) => (
                <li key={project.id} className="project-card">
                  <Clapperboard className="project-icon" />
                  <Link href={`/projects/${project.id}`} className="truncate">
                    {project.name}
                  </Link>
                  <span className="faint">
                    {ROLES[project.role].label} · created {formatDate(project.createdAt)}
                  </span>
                  <Menu groups={() => [projectActions(project, user)]}>
                    <IconButton icon={Ellipsis} label={`Actions for ${project.name}`} />
                  </Menu>
                </li>
              ))}
            </ul>
          )}
        </QueryResult>
        <div className="project-import">
          <FolderUp className="project-icon" />
          <strong>Bring a Godot project</strong>
          <p className="soft">
            Drop the folder that holds <code>project.godot</code> anywhere on this page.
          </p>
          <Button tone="primary" onClick={() => chooseFiles("folder", importProject)}>
            Choose a folder
          </Button>
        </div>
      </main>
      <DropZone prompt="Drop a folder to make a project of it" onDrop={importProject} />
    </div>
  );
}
