import type { Shape } from '../container/generate-application.js';
import { containerContender, processContender } from '../container/start-up-contender.js';
import type { Suite } from '../harness/suite.js';

const processes = (shape: Shape): Suite['contenders'] => ({
  Vernal: () => processContender('Vernal', shape),
  NestJS: () => processContender('NestJS', shape),
});

export const suites: Suite[] = [
  {
    id: 'start-few-files',
    title: 'Process start to ready, 1,000 beans in 10 modules',
    contenders: processes({ beans: 1000, files: 10 }),
    targets: [
      { measure: 'ms', against: 'NestJS', atMost: 0.4 },
      { measure: 'peak MB', against: 'NestJS', atMost: 1 },
    ],
    warmUps: 0,
  },
  {
    id: 'start-many-files',
    title: 'Process start to ready, 1,000 beans in 1,000 modules',
    contenders: processes({ beans: 1000, files: 1000 }),
    targets: [
      { measure: 'ms', against: 'NestJS' },
      { measure: 'peak MB', against: 'NestJS' },
    ],
    warmUps: 0,
    rounds: 7,
  },
  {
    id: 'container',
    title: 'The container alone',
    contenders: { Vernal: () => containerContender('Vernal'), NestJS: () => containerContender('NestJS') },
    targets: [
      { measure: 'ms for 1,000', against: 'NestJS', atMost: 0.2 },
      { measure: 'ms for 10,000', against: 'NestJS', atMost: 0.2 },
      { measure: 'growth', atMost: 12 },
    ],
    warmUps: 0,
    rounds: 5,
  },
];
