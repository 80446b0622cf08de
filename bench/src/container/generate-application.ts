import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export type Framework = 'Vernal' | 'NestJS';

export interface Shape {
  readonly beans: number;
  readonly files: number;
  /** Time the container alone, with every module already loaded. */
  readonly isAlone?: boolean;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Three earlier beans, scattered, and the same for both frameworks. */
const dependenciesOf = (bean: number): number[] =>
  bean === 0 ? [] : [1, 2, 3].map((k) => (Math.imul(bean + k, 2654435761 + k * 40503) >>> 8) % bean);

function moduleSource(framework: Framework, file: number, perFile: number): string {
  const beans = range(perFile).map((index) => file * perFile + index);
  const foreign = new Set(beans.flatMap(dependenciesOf).filter((bean) => bean < file * perFile));
  const [decorator, from] = framework === 'Vernal' ? ['Service', '@vernal/core'] : ['Injectable', '@nestjs/common'];
  return [
    `import { ${decorator} } from '${from}';`,
    ...[...foreign].map((bean) => `import { B${bean} } from './m${Math.floor(bean / perFile)}.js';`),
    ...beans.map((bean) => {
      const parameters = dependenciesOf(bean).map((other, index) => `d${index}: B${other}`);
      const sum = [bean, ...parameters.map((_, index) => `d${index}.sum`)].join(' + ');
      return `@${decorator}() export class B${bean} { sum: number; constructor(${parameters.join()}) { this.sum = (${sum}) % 1000003; } }`;
    }),
  ].join('\n');
}

function mainSource(framework: Framework, { beans, files, isAlone }: Shape): string {
  const modules = range(files);
  const importAll = `${modules.map((file) => `import * as m${file} from './m${file}.js';`).join('\n')}
    const classes = [${modules.map((file) => `m${file}`).join()}].flatMap(Object.values);`;
  const nest = `import { Module } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    ${importAll}
    @Module({ providers: classes }) class Application {}
    const start = () => NestFactory.createApplicationContext(Application, { logger: false });`;
  const container = `import { AnnotationConfigApplicationContext } from '@vernal/core';
    ${importAll}
    const start = () => new AnnotationConfigApplicationContext(classes).refresh();`;
  const application = `import { SpringBootApplication } from '@vernal/autoconfigure';
    import { SpringApplication } from '@vernal/core';
    @SpringBootApplication() class Application {}
    const start = () => new SpringApplication(Application).run();`;
  return `${framework === 'NestJS' ? nest : isAlone ? container : application}
    const started = performance.now();
    const context = await start();
    const ready = performance.now();
    const kilobytes = process.resourceUsage().maxRSS;
    const { B${beans - 1}: Last } = await import('./m${files - 1}.js');
    const { sum } = context.${framework === 'Vernal' ? 'getBean' : 'get'}(Last);
    console.log(JSON.stringify({ sum, startedAt: performance.timeOrigin + started, readyAt: performance.timeOrigin + ready, kilobytes }));`;
}

/** Writes and compiles an application, once for each distinct source, and gives its main module. */
export async function generateApplication(framework: Framework, shape: Shape): Promise<string> {
  const sources = new Map(
    range(shape.files).map((file) => [`m${file}`, moduleSource(framework, file, shape.beans / shape.files)]),
  );
  sources.set('main', mainSource(framework, shape));
  const hash = createHash('sha256')
    .update([...sources.values()].join())
    .digest('hex')
    .slice(0, 12);
  const root = path.join(import.meta.dirname, '..', 'generated', `${framework}-${hash}`);
  const main = path.join(root, 'dist', 'main.js');
  if (fs.existsSync(main)) return main;

  const { default: ts } = await import('typescript');
  const compilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  for (const folder of ['dist', 'resources']) fs.mkdirSync(path.join(root, folder), { recursive: true });
  fs.writeFileSync(path.join(root, 'package.json'), '{ "type": "module" }');
  fs.writeFileSync(path.join(root, 'resources', 'application.yml'), 'logging.level.root: warn\n');
  for (const [name, source] of sources) {
    fs.writeFileSync(path.join(root, 'dist', `${name}.js`), ts.transpileModule(source, { compilerOptions }).outputText);
  }
  return main;
}
