import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import { Bean, EnableConfigurationProperties } from '@vernal/core';
import { GreeterProperties } from './greeter-properties.js';
import { Greeter } from './greeter.js';

@AutoConfiguration()
@EnableConfigurationProperties(GreeterProperties)
export class GreeterAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  greeter(properties: GreeterProperties): Greeter {
    return new Greeter(properties.greeting);
  }
}
