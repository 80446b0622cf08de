import { AutoConfiguration } from '@vernal/autoconfigure';

/** Stands for Spring Boot's class of this name: to exclude it is to set `spring.flyway.enabled` to false. */
@AutoConfiguration()
export class FlywayAutoConfiguration {}
