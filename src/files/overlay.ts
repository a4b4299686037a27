/**
 * Contents that stand in for the disk's, by absolute path: an editor's buffer, the git index, or fixes not yet written.
 * `null` hides a file.
 */
export type Overlay = ReadonlyMap<string, string | Uint8Array | null>;
