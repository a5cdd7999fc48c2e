/**
 * A flag for a child's Node. Ctrl+C and service managers signal every process at once, but a child
 * must finish its work while its parent drains; the parent ends it afterwards. As a flag, this holds
 * before the child has loaded anything.
 */
export const IGNORE_STOP_SIGNALS: string = `--import=data:text/javascript,${encodeURIComponent(
  'for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});',
)}`;
