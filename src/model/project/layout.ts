import { Disk } from '../../files/disk.js';
import { contains } from '../../files/paths.js';
import { Tracker } from '../../files/tracker.js';
import { presets } from '../../presets/index.js';
import { Packages, packageName } from '../../symbols/packages.js';
import { FIELDS, Workspaces } from '../../symbols/workspaces.js';

/** What the manifests say of a folder. */
export interface Layout {
  /** The workspace that it holds or lies in, with the folders of its packages. */
  workspace?: { folder: string; members: string[] };
  /** What its packages depend on. */
  dependencies: Set<string>;
  /** Those of them whose decorators a preset describes. */
  libraries: string[];
  manifest: Record<string, unknown>;
}

export function layoutOf(folder: string): Layout {
  const tracker = new Tracker();
  const disk = new Disk(tracker);
  const packages = new Packages(disk, tracker);
  const workspace = new Workspaces(disk, tracker, packages).around(folder);
  const manifest = packages.around(folder)?.manifest ?? {};
  const inside = workspace?.members.filter((member) => contains(folder, member.folder)) ?? [];
  const dependencies = new Set(
    [manifest, ...inside.map((member) => member.manifest)].flatMap((one) =>
      FIELDS.flatMap((field) => Object.keys(one[field] ?? {})),
    ),
  );
  const described = Object.entries(presets)
    .filter(([, specs]) => Object.values(specs).some((spec) => 'targets' in spec))
    .map(([module]) => packageName(module));
  return {
    workspace: workspace && { folder: workspace.folder, members: workspace.members.map((member) => member.folder) },
    dependencies,
    libraries: [...dependencies].filter((name) => described.includes(name)),
    manifest,
  };
}
