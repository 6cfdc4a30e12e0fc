/** A host whose disk is a map of scene files. Its dialogs answer with `chosen`. */
export class MemoryHost {
  readonly kind = 'desktop';
  readonly files = new Map<string, string>();
  /** The name that the next file dialog answers with. Null cancels it. */
  chosen: string | null = null;
  /** What saving throws. */
  failure: Error | undefined;

  file(name: string) {
    return { token: name, name };
  }

  async chooseTarget() {
    return this.chosen === null ? null : this.file(this.chosen);
  }

  async saveProject(name: string, text: string) {
    if (this.failure) throw this.failure;
    this.files.set(name, text);
    return 'saved';
  }

  async readScene(name: string) {
    return new TextEncoder().encode(this.files.get(name));
  }

  async openProject(name: string | null) {
    return name === null ? null : this.file(name);
  }

  async pathsFrom(_target: string, paths: string[]) {
    return paths;
  }

  async backUp() {}

  async showWindowOf() {
    return false;
  }

  async noteCopy() {}

  async pastedPaths() {
    return [];
  }
}
