import "./ui/base.css";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { prefetchProject } from "./editor/project-route.tsx";

const projectId = /^\/projects\/([\w-]+)$/.exec(location.pathname)?.[1];
if (projectId) prefetchProject(projectId);
createRoot(document.getElementById("root")!).render(<App />);
