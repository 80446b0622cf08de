import { simpleName, type VernalError } from '@vernal/core/support';

const NAMESPACE = /<mapper\b[^<>]*?\bnamespace\s*=\s*["']([^"'<>\s]+)/;

/**
 * Mapper files that could not be parsed. Whatever seems to be missing from one fails with that file's own error, which
 * a report holds once: so it neither floods the report nor hides the problems of other files.
 */
export class UnreadFiles {
  readonly #byNamespace = new Map<string, VernalError>();
  readonly #byFileName = new Map<string, VernalError>();

  /** Returns the file's namespace, if that much can be read. */
  add(source: string | Uint8Array, file: string, error: VernalError): string | undefined {
    const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
    const namespace = NAMESPACE.exec(text.replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1];
    if (namespace === undefined) this.#byFileName.set(file.replace(/^.*[/\\]|\.xml$/g, ''), error);
    else this.#byNamespace.set(namespace, error);
    return namespace;
  }

  throwIfUnread(namespace: string): void {
    const error = this.#byNamespace.get(namespace) ?? this.#byFileName.get(simpleName(namespace));
    if (error) throw error;
  }

  /** Takes the full id of something that was not found. */
  throwIfHiding(id: string): void {
    this.throwIfUnread(id.slice(0, Math.max(0, id.lastIndexOf('.'))));
  }
}
