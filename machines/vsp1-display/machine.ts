import { defineModel, type Model } from '../kit/model.js';
import { countUnderrun } from '../vsp1-engine/context.js';
import { callActions, callGuards } from './calls.js';
import type { DisplayContext } from './context.js';
import { handOverActions, handOverGuards } from './hand-over.js';

export const vsp1Display: Model<DisplayContext> = defineModel({
  id: 'vsp1-display',
  guards: { ...callGuards, ...handOverGuards },
  actions: { ...callActions, ...handOverActions, countUnderrun },
  chart: {
    initial: 'disabled',
    on: {
      'du.enable': [
        { guard: 'needsHandOver', target: '.waitingForBru', actions: ['beginEnable', 'askForBru'] },
        { guard: 'modeFits', target: '.enabled', actions: ['beginEnable', 'finishCall'] },
        { actions: ['beginEnable', 'finishCall'] },
      ],
      'du.plane': { actions: 'updatePlane' },
      'du.flush': [
        { guard: 'cannotFlush', actions: 'skipFlush' },
        { guard: 'needsHandOver', target: '.waitingForBru', actions: ['beginFlush', 'askForBru'] },
        { actions: ['beginFlush', 'finishCall'] },
      ],
      'du.disable': [
        { guard: 'hasBlender', target: '.disabled', actions: 'disable' },
        { actions: 'reportNotEnabled' },
      ],
      'du.release_bru': { actions: 'moveToBrs' },
      'dlm.completed': { actions: 'completeFrame' },
      'engine.underrun': { actions: 'countUnderrun' },
    },
    states: {
      disabled: { description: 'The hardware is stopped, and the display driver gets no callback.' },
      enabled: {
        description: 'The last list repeats, and each flush commits a new one.',
        on: { 'du.release_bru': { target: 'releasingBru', actions: 'moveToBrs' } },
      },
      releasingBru: {
        description:
          'An internal list moves this pipeline to the BRS. The BRU is free once that list completes.',
        on: { 'dlm.completed': { guard: 'isInternal', target: 'enabled', actions: 'completeFrame' } },
      },
      waitingForBru: {
        description:
          'An enable or a flush sleeps until the other pipeline has let go of the BRU, or for 500 ms.',
        on: {
          'du.bru_released': [
            { guard: 'endsEnabled', target: 'enabled', actions: ['stopWaiting', 'finishCall'] },
            { target: 'disabled', actions: ['stopWaiting', 'finishCall'] },
          ],
          'du.timeout': [
            { guard: 'endsEnabled', target: 'enabled', actions: ['warnTimeout', 'finishCall'] },
            { target: 'disabled', actions: ['warnTimeout', 'finishCall'] },
          ],
        },
      },
    },
  },
});
