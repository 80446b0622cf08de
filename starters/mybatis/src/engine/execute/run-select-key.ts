import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { SelectKey } from '../model/mapped-statement.js';
import type { Channel } from './channel.js';
import { planOf } from './statement-plan.js';

export async function runSelectKey(
  configuration: MybatisConfiguration,
  channel: Channel,
  { statement }: SelectKey,
  parameter: unknown,
): Promise<void> {
  const plan = planOf(configuration, statement);
  const { keys } = plan;
  if (!keys) return;
  await plan.run(channel, plan.bind(parameter), 'setting the keys', (result) => keys.writeSelected(parameter, result));
}
