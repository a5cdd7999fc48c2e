/** Turns a socket's events into messages that one reader awaits in order. */
export class Inbox<Message> {
  readonly #unread: Message[] = [];
  #reader: PromiseWithResolvers<Message> | undefined;
  #failure: Error | undefined;

  put(message: Message): void {
    if (this.#reader) this.#reader.resolve(message);
    else this.#unread.push(message);
    this.#reader = undefined;
  }

  /** Once what has arrived is read, `next` throws the first such error. */
  fail(error: Error): void {
    this.#failure ??= error;
    this.#reader?.reject(this.#failure);
    this.#reader = undefined;
  }

  async next(): Promise<Message> {
    if (this.#unread.length > 0) return this.#unread.shift()!;
    if (this.#failure) throw this.#failure;
    this.#reader = Promise.withResolvers();
    return this.#reader.promise;
  }
}
