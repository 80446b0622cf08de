/** The values for a view. A controller's parameter of this type gets a new one with each request. */
export class Model {
  readonly #attributes = new Map<string, unknown>();

  addAttribute(name: string, value: unknown): this {
    this.#attributes.set(name, value);
    return this;
  }

  addAllAttributes(attributes: object): this {
    for (const [name, value] of Object.entries(attributes)) this.#attributes.set(name, value);
    return this;
  }

  getAttribute(name: string): unknown {
    return this.#attributes.get(name);
  }

  asMap(): Record<string, unknown> {
    return Object.fromEntries(this.#attributes);
  }
}
