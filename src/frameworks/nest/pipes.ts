import type { Application } from '../../model/applications/application.js';
import type { Input } from '../input.js';

export function inputAt(_application: Application): Input | undefined {
  return undefined;
}
