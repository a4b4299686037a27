// Key-value tags need no attribute class.
import { Tag, getTag } from 'attrlint/runtime';

@Tag('owner', 'billing')
@Tag('region', 'eu')
@Tag('region', 'us')
class InvoiceJob {}

for (const key of ['owner', 'region', 'schedule']) {
  const tag = getTag(key, InvoiceJob);
  if (tag.status === 'found') console.log(`${key}: ${tag.value}`);
  else if (tag.status === 'ambiguous') console.log(`${key}: one of ${tag.values.join(', ')}`);
  else console.log(`${key}: not set`);
}
