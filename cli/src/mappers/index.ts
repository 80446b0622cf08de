import { statSync } from 'node:fs';
import { type Command, UsageError } from '../command.js';

function checkFolder(folder: string): string {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  throw new UsageError(`${folder} is not a folder.`, 'Give a folder, such as src/main.');
}

export const command: Command = {
  name: 'mappers',
  summary: 'Write typed mapper and result classes from mapper XML and Java',
  usage: 'vernal mappers DIR [--out DIR] [--java DIR] [--json]',
  options: {
    out: { type: 'string', value: 'DIR', description: 'Where to write mappers/ and domain/ (default: src)' },
    java: {
      type: 'string',
      multiple: true,
      value: 'DIR',
      description: 'A further folder of Java sources; can be repeated',
    },
    json: { type: 'boolean', description: 'Print the report as JSON' },
  },
  async run({ values: { out = 'src', java = [], json }, positionals: [folder, ...others] }) {
    if (folder === undefined || others.length > 0) {
      throw new UsageError('vernal mappers takes one folder.', 'Give the folder that holds the mapper files.');
    }
    const javaFolders = [java].flat().map((it) => checkFolder(String(it)));
    const { generateMappers } = await import('./generate-mappers.js');
    const { describeReport } = await import('./describe-report.js');
    const report = await generateMappers(checkFolder(folder), javaFolders, String(out));
    console.log(json ? JSON.stringify(report, null, 2) : describeReport(report));
    return report.problems.length > 0 ? 1 : 0;
  },
};
