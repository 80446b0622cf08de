import { messageOf, VernalError } from '../../../errors/index.js';
import { getLogger } from '../../../logging/index.js';
import type { BeanType } from '../../contracts/token.js';
import { drive, type Steps, Wait } from './steps.js';

const log = getLogger('vernal.beans');

/** Runs steps for a synchronous caller. If they have to wait they go on, so that no half-made bean is left behind. */
export function driveNow<T>(steps: Steps<T>, wanted: BeanType | string | undefined): T {
  const outcome = drive(steps);
  if (!(outcome instanceof Wait)) return outcome;
  const name = typeof wanted === 'string' ? `'${wanted}'` : wanted?.name;
  outcome.promise.catch((error: unknown) => log.warn(`${name} could not be created: ${messageOf(error)}`));
  throw new VernalError('VERNAL_ASYNC_BEAN', `${name} is not created yet, and creating it has an async step.`, {
    action: 'Await getBeanAsync() (getObjectAsync() on a provider), or take the bean as a parameter.',
  });
}
