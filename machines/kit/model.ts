import { assign, createMachine, type AnyStateMachine } from 'xstate';

export interface Transition<Guard extends string = string, Action extends string = string> {
  readonly guard?: Guard;
  readonly target?: string;
  readonly actions?: Action | readonly Action[];
}

/** Of several transitions, the first whose guard holds is taken. */
export type Transitions<Guard extends string = string, Action extends string = string> =
  Transition<Guard, Action> | readonly Transition<Guard, Action>[];

/** The part of XState's configuration that the charts use. It is plain data, so tools can draw and search it. */
export interface Chart<Guard extends string = string, Action extends string = string> {
  readonly description?: string;
  readonly type?: 'parallel';
  readonly initial?: string;
  readonly entry?: Action | readonly Action[];
  readonly on?: Readonly<Record<string, Transitions<Guard, Action>>>;
  readonly always?: Transitions<Guard, Action>;
  readonly states?: Readonly<Record<string, Chart<Guard, Action>>>;
}

/** A rule declares the events that it takes; the chart decides which reach it. */
export type GuardRule<Context> = (context: Context, event: never) => boolean;
/** Returns what changes in the context, and sends through the event's port. */
export type ActionRule<Context> = (context: Context, event: never) => Partial<Context> | undefined;

interface Definition<Context, Guard extends string, Action extends string> {
  readonly id: string;
  readonly guards: Readonly<Record<Guard, GuardRule<Context>>>;
  readonly actions: Readonly<Record<Action, ActionRule<Context>>>;
  readonly chart: Chart<NoInfer<Guard>, NoInfer<Action>>;
}

/** A state chart with its pure rules. The machine's `input` is its first context. */
export interface Model<Context = never> extends Definition<Context, string, string> {
  readonly machine: AnyStateMachine;
}

/** A model whose context is not known here. */
export type SomeModel = Pick<Model, 'id' | 'chart' | 'machine'>;

function mapRules<Rule, Wrapped>(
  rules: Readonly<Record<string, Rule>>,
  wrap: (rule: Rule) => Wrapped,
): Record<string, Wrapped> {
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, wrap(rule)]));
}

/** Joins a chart and its rules into an XState machine, which is built on first use. */
export function defineModel<Context extends object, Guard extends string, Action extends string>(
  definition: Definition<Context, Guard, Action>,
): Model<Context> {
  type Arguments = { context: object; event: unknown };
  let machine: AnyStateMachine | undefined;
  const build = (): AnyStateMachine =>
    createMachine(
      {
        ...(definition.chart as object),
        id: definition.id,
        context: ({ input }: { input: unknown }) => input as object,
      },
      {
        guards: mapRules(
          definition.guards,
          (rule) =>
            ({ context, event }: Arguments) =>
              rule(context as Context, event as never),
        ),
        actions: mapRules(definition.actions, (rule) =>
          assign(({ context, event }: Arguments) => rule(context as Context, event as never) ?? {}),
        ),
      },
    );
  return {
    ...definition,
    get machine() {
      return (machine ??= build());
    },
  };
}

/** "streaming", "continuous.queued", or parallel regions side by side: "header.current engine.running". */
export function stateName(value: unknown): string {
  if (typeof value === 'string') return value;
  let name = '';
  for (const region in value as object) {
    const inner = stateName((value as Record<string, unknown>)[region]);
    name += `${name && ' '}${region}.${inner.includes(' ') ? inner.replaceAll(' ', ` ${region}.`) : inner}`;
  }
  return name;
}
