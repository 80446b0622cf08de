import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import { ApplicationContext, Bean, Inject } from '@vernal/core';
import { ConditionalOnAvailableEndpoint } from '../autoconfigure/conditional-on-available-endpoint.js';
import { DashboardEndpoint } from './dashboard-endpoint.js';

/** Provides the page at `/actuator/dashboard`, once it is exposed. */
@AutoConfiguration()
@ConditionalOnAvailableEndpoint('dashboard')
export class DashboardAutoConfiguration {
  /** @internal */
  @Bean({ type: DashboardEndpoint })
  @ConditionalOnMissingBean({ name: 'dashboardEndpoint' })
  dashboardEndpoint(@Inject(ApplicationContext) context: ApplicationContext): DashboardEndpoint {
    return new DashboardEndpoint(context);
  }
}
