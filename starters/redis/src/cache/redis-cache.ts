import { createHash, randomUUID } from 'node:crypto';
import { type AbstractClass, getLogger } from '@vernal/core';
import { messageOf } from '@vernal/core/support';
import type { Cache, CacheGeneration, CacheSettings } from '@vernal/starter-mybatis';
import { ClassTable } from '../entries/class-table.js';
import { decodeEntry } from '../entries/decode-entry.js';
import { encodeEntry } from '../entries/encode-entry.js';
import type { Membership } from './membership.js';
import { GENERATION, GET, PUT } from './scripts.js';

const log = getLogger('vernal.redis');

/** One namespace's store. */
export class RedisCache implements Cache {
  readonly #membership: Membership;
  readonly #settings: CacheSettings;
  readonly #keys: readonly string[];
  readonly #life: number;
  readonly #classes = new ClassTable();
  readonly #warnings = new Set<string>();

  constructor(membership: Membership, factory: string, settings: CacheSettings, timeToLive: number) {
    const base = `${membership.prefix}:${encodeURIComponent(factory)}:${encodeURIComponent(settings.namespace)}`;
    this.#membership = membership;
    this.#settings = settings;
    this.#keys = ['state', 'writes', 'entries', 'order'].map((name) => `${base}:${name}`);
    this.#life = Math.ceil(settings.flushInterval ?? timeToLive);
  }

  async generation(): Promise<CacheGeneration | undefined> {
    const found = await this.#membership.run<[string, number] | null>(GENERATION, this.#keys, [randomUUID()]);
    return found ? { id: found[0], age: found[1] / 1000 } : undefined;
  }

  async get(key: string, generation: CacheGeneration['id']): Promise<readonly unknown[] | undefined> {
    const args = [generation, field(key, generation), this.#settings.eviction];
    const entry = await this.#membership.run<string | null>(GET, this.#keys, args);
    return entry ? decodeEntry(entry, this.#classes) : undefined;
  }

  async put(key: string, results: readonly unknown[], generation: CacheGeneration['id']): Promise<void> {
    let entry: string;
    try {
      entry = encodeEntry(results, this.#classes);
    } catch (error) {
      const warning = `A select of ${this.#settings.namespace} is not cached in Redis: ${messageOf(error)}`;
      if (!this.#warnings.has(warning)) log.warn(warning);
      this.#warnings.add(warning);
      return;
    }
    const args = [generation, field(key, generation), entry, this.#settings.size, this.#life];
    await this.#membership.run(PUT, this.#keys, args);
  }

  beforeWrite(write: string): Promise<void> {
    return this.#membership.beforeWrite(this.#keys, write);
  }

  afterWrite(write: string): Promise<void> {
    return this.#membership.afterWrite(this.#keys, write);
  }

  registerClass(type: AbstractClass<unknown>): void {
    this.#classes.add(type);
  }
}

/** A key holds SQL and parameters, so only its digest is stored. */
function field(key: string, generation: CacheGeneration['id']): string {
  return createHash('sha256').update(`${generation}:${key}`, 'utf16le').digest('base64url');
}
