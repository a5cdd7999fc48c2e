import "./ui/base.css";
import { wait } from "lib0/promise";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { prefetchProject } from "./editor/project-route.tsx";

const PATIENCE_MS = 300;

const projectId = /^\/projects\/([\w-]+)$/.exec(location.pathname)?.[1];
// A quick answer spares the page a loading screen.
if (projectId) await Promise.race([prefetchProject(projectId), wait(PATIENCE_MS)]);
createRoot(document.getElementById("root")!).render(<App />);
