import { findUpSync } from 'find-up';
import { realPathOf } from '../base/directories.js';
import { DEFAULT_SETTINGS } from '../base/settings.js';
import { projectTools } from './direct-tools.js';
import { nearestPackage } from './manifest.js';
import { findWorkspace } from './workspace.js';

interface Problem {
  file: string;
  cause: string;
}

/** What is wrong with the manifests that apply to a directory: its own package's, and those of its monorepo. */
export async function manifestProblems(cwd: string): Promise<Problem[]> {
  const layout = findUpSync(['bun.lock', 'bun.lockb'], { cwd }) ? 'bun' : undefined;
  const workspace = await findWorkspace(
    cwd,
    { inDaemon: false, settings: DEFAULT_SETTINGS, deadline: Infinity, spent: { bytes: 0 }, note: () => {} },
    layout,
  );
  const files = [
    await nearestPackage(realPathOf(cwd) ?? cwd, layout),
    workspace?.rootPackage,
    ...(workspace?.broken ?? []),
  ];
  const causes = new Map(files.flatMap((data) => (data?.problem ? [[data.file, data.problem] as const] : [])));
  return [...causes].map(([file, cause]) => ({ file, cause }));
}

/** The tools whose package neither their link or shim nor any installed manifest tells. */
export async function binsWithoutPackage(cwd: string): Promise<string[]> {
  const tools = await projectTools(cwd, { note: () => {} });
  return tools.filter(({ owner }) => !owner).map(({ name }) => name);
}
