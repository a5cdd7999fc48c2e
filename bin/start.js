// For `npm start`. npm passes a signal on to a shell, which on Debian dies without passing it further.
import "./inbetween.js";

const shell = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === shell) return;
  clearInterval(watch);
  process.kill(process.pid, "SIGTERM");
}, 250);
