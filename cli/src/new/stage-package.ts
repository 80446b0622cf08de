import { copyFileSync, cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { formatManifest, type Manifest, readManifest, tarballName } from './manifest.js';

/** Copies a workspace of `root` to a folder from which npm can pack it, with its licence and a README. */
export function stagePackage(root: string, workspace: string, staged: string, moreFiles: string[] = []): void {
  const manifest = readManifest(path.join(root, workspace));
  for (const entry of new Set(manifest.files.map((pattern) => pattern.replace(/\/.*/, ''))))
    cpSync(path.join(root, workspace, entry), path.join(staged, entry), { recursive: true });
  // npm looks for these beside the tarball that names them. A version would send it to a registry, where the names
  // are not ours.
  const dependencies = Object.fromEntries(
    Object.entries(manifest.dependencies).map(([name, range]) => [
      name,
      name.startsWith('@vernal/') ? `./${tarballName(name)}` : range,
    ]),
  );
  const files = [...manifest.files, ...moreFiles];
  writeFileSync(path.join(staged, 'package.json'), formatManifest({ ...manifest, files, dependencies }));
  writeFileSync(path.join(staged, 'README.md'), readmeOf(manifest));
  copyFileSync(path.join(root, 'LICENSE'), path.join(staged, 'LICENSE'));
}

function readmeOf({ name, description }: Manifest): string {
  return `# ${name}

${description}.

Vernal is Spring Boot's programming model for TypeScript. It is independent of the Spring and MyBatis projects. The
manual is the \`docs\` folder of its repository.

Vernal is on no registry. Keep its tarballs in one folder, where they find each other, and install by path:

\`\`\`sh
npm install ./vendor/${tarballName(name)}
\`\`\`
`;
}
