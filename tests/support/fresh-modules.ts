// Test files share a process, since loading the packages takes seconds. Each still gets our own
// modules afresh, with their state and the hooks by which they clean up.
import { vi } from "vitest";

vi.resetModules();
