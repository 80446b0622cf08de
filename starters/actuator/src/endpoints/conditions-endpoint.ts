import type { ApplicationContext } from '@vernal/core';
import { Secrets } from '../secrets/secrets.js';
import type { ConditionMessage, ConditionsDescriptor } from './descriptors.js';
import { Endpoint } from './endpoint.js';

export class ConditionsEndpoint extends Endpoint {
  readonly id = 'conditions';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  read(): { body: ConditionsDescriptor } {
    const secrets = new Secrets(this.context);
    const application: ConditionsDescriptor['contexts']['application'] = {
      positiveMatches: {},
      negativeMatches: {},
      exclusions: [],
      unconditionalClasses: [],
    };
    for (const { type, method, status, outcomes } of this.context.conditionReport.entries) {
      const name = method === undefined ? type.name : `${type.name}#${String(method)}`;
      const messages = (wanted: boolean): ConditionMessage[] =>
        outcomes
          .filter(({ match }) => match === wanted)
          .map(({ message, remedy }) => ({
            message: secrets.mask(message),
            remedy: wanted || remedy === undefined ? undefined : secrets.mask(remedy),
          }));
      if (status === 'excluded') application.exclusions.push(name);
      else if (status === 'unmatched')
        application.negativeMatches[name] = { notMatched: messages(false), matched: messages(true) };
      else if (outcomes.length === 0) application.unconditionalClasses.push(name);
      else application.positiveMatches[name] = messages(true);
    }
    return { body: { contexts: { application } } };
  }
}
