import "./ui/base.css";
import { createRoot } from "react-dom/client";
import { queryClient } from "./api/query-client.ts";
import { App } from "./app.tsx";
import { EDITOR_CODE } from "./editor/project-route.tsx";

if (location.pathname.startsWith("/projects/")) queryClient.prefetchQuery(EDITOR_CODE);
createRoot(document.getElementById("root")!).render(<App />);
