import path from 'node:path';

/** Both paths are absolute and normalised. A folder contains itself. */
export function contains(folder: string, entry: string): boolean {
  if (!entry.startsWith(folder)) return false;
  return entry.length === folder.length || entry[folder.length] === path.sep || folder.endsWith(path.sep);
}

/** With forward slashes on every system. */
export function relativeTo(folder: string, entry: string): string {
  // The slice spares `path.relative`, which costs milliseconds over a whole project.
  const relative = contains(folder, entry)
    ? entry.slice(folder.length + (folder.endsWith(path.sep) ? 0 : 1))
    : path.relative(folder, entry);
  return path.sep === '/' ? relative : relative.replaceAll(path.sep, '/');
}

/** `path.dirname` for an absolute, normalised path, quick enough to ask of every file. */
export function folderOf(filePath: string): string {
  const end = filePath.lastIndexOf(path.sep);
  return end > filePath.indexOf(path.sep) && !filePath.startsWith('\\')
    ? filePath.slice(0, end)
    : path.dirname(filePath);
}

/** An order for paths and names that is the same in every locale. */
export function compareTexts(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

export function isTestFile(file: string): boolean {
  return /[.-](spec|test)\.\w+$/.test(file);
}

/** A file whose code is in `<script>` elements. */
export function isComponent(file: string): boolean {
  return file.endsWith('.vue') || file.endsWith('.svelte');
}
