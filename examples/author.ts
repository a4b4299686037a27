// An attribute with a required and an optional argument, read by reflection.
import { Attribute, AttributeTargets, AttributeUsage, attribute, getCustomAttribute } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)
class AuthorAttribute extends Attribute {
  company = 'freelance';

  constructor(readonly name: string) {
    super();
  }
}
const Author = attribute(AuthorAttribute);

@Author('Ann', { company: 'Acme' })
class Report {
  @Author('Bo')
  print(): void {}
}

for (const member of [undefined, 'print']) {
  const author = getCustomAttribute(AuthorAttribute, Report, member);
  console.log(`${member ?? 'Report'}: ${author?.name} (${author?.company})`);
}
