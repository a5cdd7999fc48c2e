import { API_ROOT, socketUrl } from "../api/request.ts";

const RECONNECT_MS = 2000;
/** What was missed before the socket opened can wait until the scene has. */
const CATCH_UP_MS = 1000;

/**
 * Calls `onChange` when a project, its members or its list of files may have changed, which
 * includes every time the connection comes or goes. Gives a function that stops it.
 */
export function watchProject(projectId: string, onChange: () => void): () => void {
  let socket: WebSocket;
  let timer: number | undefined;

  function connect(): void {
    socket = new WebSocket(socketUrl(`${API_ROOT}/projects/${projectId}/events`));
    socket.onopen = () => {
      timer = setTimeout(onChange, CATCH_UP_MS);
    };
    socket.onmessage = ({ data }) => {
      // Edits arrive through the documents' own sockets.
      if (JSON.parse(data).type !== "documents") onChange();
    };
    socket.onclose = () => {
      clearTimeout(timer);
      timer = setTimeout(connect, RECONNECT_MS);
      onChange();
    };
  }

  connect();
  return () => {
    clearTimeout(timer);
    socket.onclose = null;
    socket.onmessage = null;
    // Closing a socket that is still connecting is reported as an error.
    if (socket.readyState === WebSocket.CONNECTING) socket.onopen = () => socket.close();
    else socket.close();
  };
}
