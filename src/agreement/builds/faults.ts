import type { Application } from '../../model/applications/application.js';
import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import { type WrongMode, wrongMode } from '../../model/applications/modes.js';
import { isUnreached } from '../../model/project/importers.js';
import type { Fault } from '../../model/rule.js';
import type { Build } from '../../symbols/builds/build.js';
import { ts } from '../../syntax/compiler.js';
import { memberName } from '../../syntax/members.js';
import { nameOf } from '../../syntax/nodes.js';
import { absentFields, hidingFields } from './fields.js';
import { importersBuild } from './imported.js';
import { firstRead } from './metadata.js';
import { describeOption } from './option.js';

type BuildFault = Fault<'mode' | 'metadata' | 'hidden' | 'absent'>;

function labelFor(count: number): string | undefined {
  return count > 1 ? `and ${count - 1} more in this file` : undefined;
}

function misfit(application: Application, { mode, compiler }: Build): WrongMode | undefined {
  const { site, name, node } = application;
  if (site.kind !== 'parameter') return site.mode === mode ? wrongMode(application) : undefined;
  const isDropped = mode === 'standard' && compiler === 'tsc' && ts.isDecorator(node);
  return isDropped
    ? { name, needs: 'legacy', consequence: 'it is never applied: parameters take no standard decorators' }
    : undefined;
}

function modeFault({ project, applications }: DecoratedFile, build: Build): BuildFault | undefined {
  const { mode, origins, compiler } = build;
  if (!mode || !origins.mode) return undefined;
  const all = applications.flatMap((application) => {
    const wrong = misfit(application, build);
    return wrong ? [{ ...wrong, node: application.node }] : [];
  });
  const [first] = all.sort((a, b) => a.node.pos - b.node.pos);
  if (!first) return undefined;
  const { name, needs, consequence, evidence, node } = first;
  const state = mode === 'legacy' ? 'on' : 'off';
  const isFlag = origins.mode.option === 'experimentalDecorators' && compiler !== 'babel';
  const { setting, config, related } = describeOption(project, origins.mode, isFlag ? state : mode);
  const help = isFlag
    ? `set experimentalDecorators to ${needs === 'legacy'} in ${config}`
    : `choose ${needs} decorators in ${config}`;
  related.push({ place: evidence, message: `is written for ${needs} decorators` });
  return [
    node,
    'mode',
    { decorator: name, needs, mode, consequence, setting },
    { label: labelFor(all.length), help, related },
  ];
}

function metadataFault(
  { project, applications }: DecoratedFile,
  { emitsMetadata, origins }: Build,
): BuildFault | undefined {
  if (emitsMetadata !== false || !origins.emitsMetadata) return undefined;
  const read = firstRead(applications);
  if (!read) return undefined;
  const { application, name, declaration, consequence, explicit } = read;
  const { option } = origins.emitsMetadata;
  const isVersion = option === 'decoratorVersion';
  const { setting, config, related } = describeOption(project, origins.emitsMetadata, isVersion ? 'standard' : 'off');
  const change = isVersion || option === 'experimentalDecorators' ? 'legacy decorators and their metadata' : option;
  const help = `switch on ${change} in ${config}${explicit ? `, or write ${explicit}` : ''}`;
  const data = { decorator: name, subject: nameOf(declaration) ?? 'a parameter', consequence, setting };
  return [application.node, 'metadata', data, { help, related }];
}

function fieldFault(
  { project, module }: DecoratedFile,
  { definesFields, origins, mode, compiler }: Build,
): BuildFault | undefined {
  // Babel initializes a decorated field in a way of its own, which no option changes.
  if (definesFields === undefined || !origins.definesFields || mode !== 'legacy' || compiler === 'babel')
    return undefined;
  const all = module.parsed.classes.flatMap((node) => (definesFields ? hidingFields : absentFields)(project, node));
  const [first] = all;
  if (!first) return undefined;
  const { node, application, name, consequence } = first;
  const { setting, config, related } = describeOption(project, origins.definesFields, definesFields ? 'on' : 'off');
  const isOwn = application.site.node === node;
  if (!isOwn) related.push({ place: application.node, message: 'installs the accessor' });
  const edit = definesFields
    ? 'mark the field `declare` and give it any first value in the constructor'
    : 'give the field an initializer';
  const help = `set ${origins.definesFields.option} to ${!definesFields} in ${config}, or ${edit}`;
  const data = { decorator: name, field: memberName(node) ?? '', consequence, setting };
  return [
    isOwn ? application.node : node.name,
    definesFields ? 'hidden' : 'absent',
    data,
    { label: labelFor(all.length), help, related },
  ];
}

function faultsUnder(file: DecoratedFile, build: Build | undefined): BuildFault[] {
  if (!build) return [];
  // With the wrong kind of decorator, the other options do not come into play.
  const wrong = modeFault(file, build);
  return wrong ? [wrong] : [metadataFault(file, build), fieldFault(file, build)].filter((fault) => fault !== undefined);
}

/** What a file's build does to its decorators: one fault for each cause. */
export function buildFaults(file: DecoratedFile): BuildFault[] {
  const { project, module, source } = file;
  if (module.parsed.classes.length === 0 || source.isDeclarationFile) return [];
  const build = project.modules.buildOf(file.path);
  const faults = faultsUnder(file, build);
  // Following imports takes parsing other files, so it waits for a fault.
  if (build && (faults.length === 0 || !isUnreached(project, file.path))) return faults;
  return file.applications.length > 0 ? faultsUnder(file, importersBuild(project, file.path)) : [];
}
