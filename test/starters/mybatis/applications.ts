import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { startTestApplication } from '@vernal/autoconfigure/testing';
import { createProject } from '../../support/projects.js';

const APP = `import { SpringBootApplication } from '@vernal/autoconfigure';
  @SpringBootApplication() export class App {}`;

/** A project that runs in this process. `run` starts it, hands its context to `use`, and closes it. */
export async function mybatisApplication(files) {
  const dependencies = ['@vernal/starter-jdbc', '@vernal/starter-mybatis'];
  const folder = await createProject({ 'src/app.ts': APP, ...files }, { dependencies });
  const load = (name) => import(pathToFileURL(path.join(folder, 'dist', `${name}.js`)).href);
  const { App } = await load('app');
  const run = async (properties = {}, use = () => {}, options = {}) => {
    const context = await startTestApplication(App, { cwd: folder, env: {}, properties, ...options });
    try {
      return await use(context);
    } finally {
      await context.close();
    }
  };
  /** The whole story of a start that fails. */
  const failure = (properties, options) =>
    run(properties, undefined, options).then(
      () => 'the application started',
      (error) => {
        const causes = [];
        for (let cause = error; cause; cause = cause.cause)
          causes.push(`${cause.code} ${cause.message} ${cause.action}`);
        return causes.join('\n');
      },
    );
  return { folder, load, run, failure };
}

export const mapperXml = (namespace, body) => `<mapper namespace="${namespace}">\n${body}\n</mapper>`;

export const select = (id, sql, attributes = 'resultType="string"') =>
  `<select id="${id}" ${attributes}>${sql}</select>`;
