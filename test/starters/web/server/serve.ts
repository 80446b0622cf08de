import { once } from 'node:events';
import net from 'node:net';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import {
  GetMapping,
  PostMapping,
  RequestBody,
  RestController,
  WebAutoConfiguration,
  WebServer,
} from '@vernal/starter-web';
import { tempFolder } from '../../../support/folders.js';
import { captureLogs } from '../../../support/logs.js';

@RestController()
export class Hello {
  @GetMapping('/hello')
  hello() {
    return 'hello';
  }

  @PostMapping('/echo')
  echo(@RequestBody() body) {
    return body;
  }
}

export function runnerFor({ properties = {}, files = {}, ...options }) {
  return new ApplicationContextRunner({
    autoConfigurations: [WebAutoConfiguration],
    configurations: [Hello],
    root: tempFolder({ 'package.json': '{}', ...files }),
    applicationFiles: true,
    properties: { 'server.address': '127.0.0.1', 'server.port': 0, ...properties },
    ...options,
  });
}

export function serve(options, use) {
  const logs = captureLogs();
  return runnerFor(options).run((context) => {
    const { url, port } = context.getBean(WebServer);
    const request = (path, init) => fetch(url + path, { redirect: 'manual', ...init });
    const text = async (path, init) => (await request(path, init)).text();
    const status = async (path, init) => (await request(path, init)).status;
    return use({ context, logs, url, port, request, text, status, raw: (target) => raw(port, target) });
  });
}

export const start = (options) => serve(options, () => {});

export async function connect(port, text = '') {
  const socket = net.connect(port, '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  socket.write(text);
  return socket;
}

export const get = (target, headers = '') => `GET ${target} HTTP/1.1\r\nHost: localhost\r\n${headers}\r\n`;

/** Sends a target as it is written, which fetch would tidy first. */
async function raw(port, target) {
  const socket = await connect(port, get(target, 'Connection: close\r\n'));
  const text = Buffer.concat(await socket.toArray()).toString();
  return { status: Number(text.split(' ')[1]), text };
}

export const post = (body, type = 'application/json') => ({
  method: 'POST',
  headers: { 'content-type': type },
  body,
  duplex: 'half',
});

export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 2000) throw new Error(`never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}
