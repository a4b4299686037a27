import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedBy } from '../../model/applications/applied.js';
import { pathOf, type Place } from '../../model/places.js';
import { type ClassNode, isAbstract, lineageOf, subclassesOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { Answer } from '../../model/types/parameter-types.js';
import { idOf } from '../../symbols/symbols.js';
import type { Input, PipeOption } from '../input.js';
import type { Enhancer } from './facts.js';
import type { Globals } from './graph/globals.js';
import { consult, placeAt } from './oracle.js';
import { isBuiltByContainer } from './providers.js';
import { attachedBy, enhancersIn, isOpaque, kindAttachedBy } from './read/attachments.js';
import { unknownEnhancer } from './read/enhancers.js';
import { COMMON, decoratedOf } from './read/parts.js';
import { homeOf } from './read/set-up.js';

const SOURCES: Record<string, Input['source'] | undefined> = {
  '@nestjs/common#Body': 'body',
  '@nestjs/common#Query': 'query',
  '@nestjs/common#Param': 'path',
  '@nestjs/graphql#Args': 'arguments',
  '@nestjs/microservices#Payload': 'message',
  '@nestjs/websockets#MessageBody': 'message',
};

function sourceOf({ part }: Applied): Input['source'] | undefined {
  return part.module === COMMON && part.madeAt ? 'custom' : SOURCES[`${part.module}#${part.name}`];
}

function agreed(answers: readonly Answer[]): Answer {
  return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
}

/** Whether some pipe passes a test. */
function some(pipes: readonly Enhancer[], test: (pipe: Enhancer) => Answer): Answer {
  if (pipes.some((pipe) => !pipe.isUnsure && test(pipe))) return true;
  return pipes.every((pipe) => test(pipe) === false) ? false : undefined;
}

/** The class and the subclasses that inherit a handler, apart from bases that only lend it. */
function servers(project: Project, owner: ClassNode): ClassNode[] {
  const heirs = isBuiltByContainer(project, owner)
    ? []
    : subclassesOf(project, owner).filter((node) => !isAbstract(node));
  return heirs.length > 0 ? heirs : [owner];
}

function pipesOn(applications: readonly Application[]): Enhancer[] {
  const attachesPipes = ({ effects }: Application): boolean =>
    effects.possibleParts.some((part) => kindAttachedBy(part) === 'pipe');
  return attachedBy(applications.filter(attachesPipes)).filter(({ kind }) => kind === 'pipe');
}

/** What all handlers of a class share: its pipes and its bases', and the set-up under each root. */
function aroundClass(
  project: Project,
  owner: ClassNode,
  isInLibrary: boolean,
): { onClass: Enhancer[]; isUnread: boolean; all: Globals[] } {
  return project.memoForNow(`pipes around ${isInLibrary}`, owner, () => {
    const { classes, broken } = lineageOf(project, owner);
    const layers = classes.map((type) => decoratedOf(project, type).onClass);
    return {
      onClass: layers.toReversed().flatMap(pipesOn),
      isUnread: broken || isOpaque(layers.flat()),
      all: consult(project, 'globals', idOf(owner), homeOf(project, pathOf(owner)), isInLibrary),
    };
  });
}

class NestInput implements Input {
  constructor(
    readonly application: Application,
    private readonly applied: Applied,
    readonly source: Input['source'],
  ) {}

  get isKeyed(): Answer {
    const first = this.applied.argument('0');
    if (this.source === 'arguments' && first.kind === 'object') return first.at('name').isPresent;
    if (first.kind === undefined) return (first.origin ?? first.making) ? false : undefined;
    return first.kind === 'string' && first.text !== '';
  }

  get key(): string | undefined {
    const first = this.applied.argument('0');
    return first.text ?? (this.source === 'arguments' && first.kind === 'object' ? first.at('name').text : undefined);
  }

  get isValidated(): Answer {
    return this.ofValidation(() => true);
  }

  get isOtherwisePiped(): Answer {
    const isOther = ({ role, classes }: Enhancer): Answer =>
      classes.length > 0 ? role !== 'validates' && role !== 'passes' : undefined;
    return agreed(this.pipes.chains.map((chain) => some(chain, isOther)));
  }

  get hasOwnValidation(): boolean {
    return this.pipes.own.some(({ role }) => role === 'validates');
  }

  get pipePlace(): Place | undefined {
    const at = this.pipes.chains[0]?.findLast(({ role }) => role === 'validates')?.at;
    return at && placeAt(this.application.project, at);
  }

  option(name: PipeOption): Answer {
    return this.ofValidation(({ options }) => options?.[name]);
  }

  private ofValidation(test: (pipe: Enhancer) => Answer): Answer {
    const judge = (pipe: Enhancer): Answer => {
      if (pipe.role !== 'validates') return pipe.role ? false : undefined;
      const applies = this.source !== 'custom' || pipe.options?.validateCustomDecorators;
      return applies && test(pipe);
    };
    return agreed(this.pipes.chains.map((chain) => some(chain, judge)));
  }

  /** The parameter's own pipes, which follow its key and its options. */
  private parameterPipes(): Enhancer[] {
    const isData = (index: number): boolean => {
      const argument = this.applied.argument(String(index));
      const isRecord =
        argument.kind === 'object' && !argument.instanceOf && argument.at('transform').kind === 'undefined';
      return (
        isRecord ||
        ['string', 'number', 'boolean', 'null', 'undefined', 'array', 'function'].includes(argument.kind ?? '')
      );
    };
    return enhancersIn(this.applied, 'pipe', [0, 1].find((index) => !isData(index)) ?? 2);
  }

  private get pipes(): { own: Enhancer[]; chains: Enhancer[][] } {
    return this.application.project.memoForNow('pipes', this.applied, () => this.findPipes());
  }

  private findPipes(): { own: Enhancer[]; chains: Enhancer[][] } {
    const { project, stack, site, node } = this.application;
    const onMethod = stack.filter((other) => other.site.kind === 'method');
    const near = [...pipesOn(onMethod), ...this.parameterPipes()];
    const own = [...near];
    const chains = servers(project, site.owner as ClassNode).flatMap((owner) => {
      const { onClass, isUnread, all } = aroundClass(project, owner, project.isInLibrary(node));
      own.push(...onClass);
      return (all.length > 0 ? all : [undefined]).map((globals) => {
        // Whether an application's pipes reach its messages depends on how the transport is connected.
        const reaches = this.source !== 'message' || globals?.kind === 'microservice';
        const shared = (globals?.enhancers ?? [])
          .filter(({ kind }) => kind === 'pipe')
          .map((pipe): Enhancer => (reaches ? pipe : { ...pipe, isUnsure: true }));
        const chain = [...shared, ...onClass, ...near];
        // Code out of sight may be what sets up validation, unless that is in sight.
        const isHidden = (globals?.isOpen ?? false) || isUnread || isOpaque(onMethod);
        const isOpen = !globals || (isHidden && !chain.some(({ role, isUnsure }) => role === 'validates' && !isUnsure));
        return isOpen ? [unknownEnhancer('pipe'), ...chain] : chain;
      });
    });
    return { own, chains };
  }
}

/** What an application on a handler's parameter receives, if it is outside data. */
export function inputAt(application: Application): Input | undefined {
  const { kind, member, owner } = application.site;
  if (kind !== 'parameter' || member === undefined || !owner) return undefined;
  for (const applied of appliedBy(application)) {
    const source = sourceOf(applied);
    if (source) return new NestInput(application, applied, source);
  }
  return undefined;
}
