type Entry = Notices | (() => void);

/** A list that runs from its newest entry to its oldest. Most have one entry, for which an array is too costly. */
interface List {
  readonly entry: Entry;
  readonly earlier: List | undefined;
}

/**
 * The calls to listeners that come from evaluating one item. They wait until the whole change has settled.
 * Then listeners hear a signal, all that followed from it, and only then the item's next signal.
 */
export class Notices {
  /** Calls, and between them the notices of the items that a wire led to. */
  #own: List | undefined;
  /** The notices of items that changed along with this one, such as its children. */
  #followers: List | undefined;
  /** In how many places these notices stand. They are sent at the last of them. */
  #places = 0;

  add(entry: Entry): void {
    if (typeof entry !== 'function') entry.#places++;
    this.#own = { entry, earlier: this.#own };
  }

  addFollower(notices: Notices): void {
    notices.#places++;
    this.#followers = { entry: notices, earlier: this.#followers };
  }

  /**
   * Gives the notices to go on with for the next item. If its own would be sent last here and nowhere else, these
   * take their place, so that a long chain of items does not leave a long chain of notices.
   */
  continuedBy(next: Notices): Notices {
    if (this.#own?.entry !== next || this.#followers || next.#places > 1) return next;
    this.#own = this.#own.earlier;
    return this;
  }

  send(): void {
    const stack: Entry[] = [this];
    for (let entry = stack.pop(); entry; entry = stack.pop()) {
      if (typeof entry === 'function') entry();
      else if (--entry.#places <= 0) {
        for (let list = entry.#followers; list; list = list.earlier) stack.push(list.entry);
        for (let list = entry.#own; list; list = list.earlier) stack.push(list.entry);
      }
    }
  }
}
