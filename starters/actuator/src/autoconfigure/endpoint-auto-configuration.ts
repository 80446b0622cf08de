import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import { ApplicationContext, Bean, EnableConfigurationProperties, Inject } from '@vernal/core';
import { RequestMappings } from '@vernal/starter-web';
import { BeansEndpoint } from '../endpoints/beans-endpoint.js';
import { ConditionsEndpoint } from '../endpoints/conditions-endpoint.js';
import { ConfigpropsEndpoint } from '../endpoints/configprops-endpoint.js';
import { EnvEndpoint } from '../endpoints/env-endpoint.js';
import { InfoContributor } from '../endpoints/info-contributor.js';
import { InfoEndpoint } from '../endpoints/info-endpoint.js';
import { MappingsEndpoint } from '../endpoints/mappings-endpoint.js';
import { SqlEndpoint } from '../endpoints/sql-endpoint.js';
import { HealthEndpoint } from '../health/health-endpoint.js';
import { HealthIndicator } from '../health/health-indicator.js';
import { ManagementProperties } from '../settings/management-properties.js';
import { ConditionalOnAvailableEndpoint } from './conditional-on-available-endpoint.js';

/** Provides the exposed endpoints. Each backs off before a bean of its name, such as `healthEndpoint`. */
@AutoConfiguration()
@EnableConfigurationProperties(ManagementProperties)
export class EndpointAutoConfiguration {
  /** @internal */
  constructor(@Inject(ApplicationContext) private readonly context: ApplicationContext) {}

  /** @internal */
  @Bean({ type: HealthEndpoint })
  @ConditionalOnAvailableEndpoint('health')
  @ConditionalOnMissingBean({ name: 'healthEndpoint' })
  healthEndpoint(
    @Inject(HealthIndicator, { as: 'map', required: false }) indicators = new Map<string, HealthIndicator>(),
  ): HealthEndpoint {
    return new HealthEndpoint(this.context, indicators);
  }

  /** @internal */
  @Bean({ type: InfoEndpoint })
  @ConditionalOnAvailableEndpoint('info')
  @ConditionalOnMissingBean({ name: 'infoEndpoint' })
  infoEndpoint(
    @Inject(ManagementProperties) properties: ManagementProperties,
    @Inject(InfoContributor, { as: 'list', required: false }) contributors: InfoContributor[] = [],
  ): InfoEndpoint {
    return new InfoEndpoint(this.context, properties, contributors);
  }

  /** @internal */
  @Bean({ type: BeansEndpoint })
  @ConditionalOnAvailableEndpoint('beans')
  @ConditionalOnMissingBean({ name: 'beansEndpoint' })
  beansEndpoint(): BeansEndpoint {
    return new BeansEndpoint(this.context);
  }

  /** @internal */
  @Bean({ type: ConditionsEndpoint })
  @ConditionalOnAvailableEndpoint('conditions')
  @ConditionalOnMissingBean({ name: 'conditionsEndpoint' })
  conditionsEndpoint(): ConditionsEndpoint {
    return new ConditionsEndpoint(this.context);
  }

  /** @internal */
  @Bean({ type: ConfigpropsEndpoint })
  @ConditionalOnAvailableEndpoint('configprops')
  @ConditionalOnMissingBean({ name: 'configpropsEndpoint' })
  configpropsEndpoint(): ConfigpropsEndpoint {
    return new ConfigpropsEndpoint(this.context);
  }

  /** @internal */
  @Bean({ type: EnvEndpoint })
  @ConditionalOnAvailableEndpoint('env')
  @ConditionalOnMissingBean({ name: 'envEndpoint' })
  envEndpoint(): EnvEndpoint {
    return new EnvEndpoint(this.context);
  }

  /** @internal */
  @Bean({ type: SqlEndpoint })
  @ConditionalOnAvailableEndpoint('sql')
  @ConditionalOnMissingBean({ name: 'sqlEndpoint' })
  sqlEndpoint(): SqlEndpoint {
    return new SqlEndpoint(this.context);
  }

  /** @internal */
  @Bean({ type: MappingsEndpoint })
  @ConditionalOnAvailableEndpoint('mappings')
  @ConditionalOnMissingBean({ name: 'mappingsEndpoint' })
  mappingsEndpoint(@Inject(RequestMappings, { required: false }) mappings?: RequestMappings): MappingsEndpoint {
    return new MappingsEndpoint(mappings);
  }
}
