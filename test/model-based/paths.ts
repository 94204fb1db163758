import { createTestModel } from '@xstate/test';
import { createShortestPathsGen } from 'xstate/graph';

/**
 * Paths that take every event in every state of a test model. The models here are written from the kernel's
 * rules, and share no code with the machines that they test.
 */
export function pathsOf(machine, events) {
  const model = createTestModel(machine, {
    events,
    filterEvents: (state, event) => state.can(event),
    serializeTransition: (_, event, previous) => JSON.stringify([previous?.value, previous?.context, event]),
  });
  // The package's own generators do not work with XState 5's actions.
  return model.getPaths(createShortestPathsGen()).map((path) => {
    const steps = path.steps.slice(1).map(({ event }) => Object.values(event).join(' '));
    return [steps.join(', '), path];
  });
}
