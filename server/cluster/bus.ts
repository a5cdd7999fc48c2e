/**
 * Carries messages to the other processes of an installation, never back to the sender. Any message
 * may be lost, so each use has a way to find the truth in Postgres.
 */
export interface Bus {
  /** False while messages are known to be lost. */
  readonly isConnected: boolean;
  /** A message is plain data: JSON's values, and bytes. */
  publish(channel: string, message: object): void;
  /** Returns the function that unsubscribes. */
  subscribe<Message>(channel: string, listener: (message: Message) => void): () => void;
  /** Calls `listener` after a time in which messages may have been lost. */
  onGap(listener: () => void): () => void;
  close(): Promise<void>;
}

/** For a process that has no others to talk to. */
export const SOLITARY_BUS: Bus = {
  isConnected: true,
  publish() {},
  subscribe: () => () => {},
  onGap: () => () => {},
  async close() {},
};
