import { expect, type Page } from '@playwright/test';

/** Collects uncaught errors, console errors and requests to the network, any of which fails a test. */
export class PageErrors {
  readonly #seen: string[] = [];
  readonly #expected: RegExp[] = [];

  watch(page: Page) {
    page.on('pageerror', (error) => this.#seen.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && this.#seen.push(message.text()));
    page.on('request', (request) => {
      const isLocal = /^(widgetry:|blob:|data:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url());
      if (!isLocal) this.#seen.push(`Request to ${request.url()}`);
    });
  }

  /** For a test that provokes an error on purpose. */
  allow(pattern: RegExp) {
    this.#expected.push(pattern);
  }

  expectNone() {
    const unexpected = this.#seen.filter((text) => !this.#expected.some((pattern) => pattern.test(text)));
    expect(unexpected, 'errors in the page').toEqual([]);
  }
}
