/** These are far above real use. A scene that exceeds one is refused before anything is built. */
export const limits = {
  fileBytes: 128 * 2 ** 20,
  /** Items and connections, with every composed widget counted as its pieces. */
  items: 250_000,
  parentDepth: 1000,
  components: 1000,
  componentDepth: 32,
} as const;
