import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { DashboardData } from './dashboard-data.js';

const FOLDER = new URL('../../assets/', import.meta.url);

const TYPES: Record<string, string | undefined> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The page's files, read when one is first asked for. A request only ever picks from their names. */
export class DashboardAssets {
  #files: Promise<Map<string, string>> | undefined;

  async file(name: string): Promise<{ text: string; type: string } | undefined> {
    const type = TYPES[path.extname(name)];
    const text = await this.#text(name);
    return type && text ? { text, type } : undefined;
  }

  /** `assetsUrl` must be percent-encoded. Without a `<`, the data cannot end its script element. */
  async page(data: DashboardData, assetsUrl: string): Promise<string> {
    const json = JSON.stringify(data).replaceAll('<', '\\u003c');
    const template = (await this.#text('dashboard.html')) ?? '';
    return template.replace(/\{\{assets\}\}|"\{\{data\}\}"/g, (slot) => (slot === '{{assets}}' ? assetsUrl : json));
  }

  async #text(name: string): Promise<string | undefined> {
    return (await (this.#files ??= readAll())).get(name);
  }
}

async function readAll(): Promise<Map<string, string>> {
  const read = async (name: string) => [name, await readFile(new URL(name, FOLDER), 'utf8')] as const;
  return new Map(await Promise.all((await readdir(FOLDER)).map(read)));
}
