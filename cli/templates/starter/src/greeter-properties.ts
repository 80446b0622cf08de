import { ConfigurationProperties } from '@vernal/core';

@ConfigurationProperties('greeter')
export class GreeterProperties {
  greeting = 'Hello';
}
