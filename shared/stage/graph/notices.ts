/**
 * The calls to listeners that come from evaluating one item. They wait until the whole change has settled.
 * Then listeners hear a signal, all that followed from it, and only then the item's next signal.
 */
export class Notices {
  /** Calls, and between them the notices of the items that a wire led to. */
  readonly #own: (Notices | (() => void))[] = [];
  /** The notices of items that changed along with this one, such as its children. */
  #followers: Notices[] | undefined;
  /** In how many places these notices stand. They are sent at the last of them. */
  #places = 0;

  add(entry: Notices | (() => void)): void {
    if (entry instanceof Notices) entry.#places++;
    this.#own.push(entry);
  }

  addFollower(notices: Notices): void {
    notices.#places++;
    (this.#followers ??= []).push(notices);
  }

  send(): void {
    const stack: (Notices | (() => void))[] = [this];
    for (let entry = stack.pop(); entry; entry = stack.pop()) {
      if (typeof entry === 'function') entry();
      else if (--entry.#places <= 0) {
        for (const follower of entry.#followers?.reverse() ?? []) stack.push(follower);
        for (const own of entry.#own.reverse()) stack.push(own);
      }
    }
  }
}
