import { hash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** A disposable file. It starts with a digest of itself and of `version`, so damage or another version makes it void. */
export class SealedFile {
  constructor(
    private readonly file: string,
    private readonly version: string,
  ) {}

  read(): Buffer | undefined {
    try {
      const bytes = fs.readFileSync(this.file);
      const start = bytes.indexOf('\n') + 1;
      const body = bytes.subarray(start);
      return bytes.subarray(0, start).equals(this.sealOf(body)) ? body : undefined;
    } catch {
      return undefined;
    }
  }

  /** Replaces the file in one step, so that a reader never sees half of it. One that cannot be written is no fault. */
  write(body: Buffer): void {
    const temporary = `${this.file}.${randomUUID()}.tmp`;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      fs.writeFileSync(temporary, Buffer.concat([this.sealOf(body), body]));
      fs.renameSync(temporary, this.file);
    } catch {
      try {
        fs.unlinkSync(temporary);
      } catch {
        // It was never made.
      }
    }
  }

  private sealOf(body: Buffer): Buffer {
    return Buffer.from(`${hash('sha1', this.version + hash('sha1', body))}\n`);
  }
}
