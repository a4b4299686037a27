import { expect, test, vi } from 'vitest';
import { run } from './support.js';

vi.spyOn(console, 'warn').mockImplementation(() => undefined);

/** What a property holds once its attribute is set to `1`, or nothing if no attribute is observed. */
function received(options: string) {
  const { Subject } = run(`import { ReactiveElement } from 'lit';
    import { property } from 'lit/decorators.js';
    export class Subject extends ReactiveElement { @property(${options}) member: number; }`);
  const element = new Subject();
  for (const name of Subject.observedAttributes) element.attributeChangedCallback(name, null, '1');
  return element.member;
}

test.each([
  ['', '1'],
  [`{ attribute: 'other' }`, '1'],
  ['{ type: String }', '1'],
  ['{ type: Number }', 1],
  ['{ type: Boolean }', true],
  ['{ type: Object }', 1],
  ['{ type: Array }', 1],
  ['{ converter: Number }', 1],
  ['{ attribute: false }', undefined],
  ['{ state: true }', undefined],
])('@property(%s) receives %j, whatever its declared type', (options, value) => {
  expect(received(options)).toBe(value);
});
