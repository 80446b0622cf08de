import { type Token, token } from '@vernal/core';
import type { Registry } from 'prom-client';

export type MeterRegistry = Registry;

/**
 * The application's own prom-client registry, which `/actuator/prometheus` serves.
 *
 * @example
 * constructor(@Inject(MeterRegistry) registry: MeterRegistry) {
 *   this.orders = new Counter({ name: 'orders_total', help: 'Orders taken', registers: [registry] });
 * }
 */
export const MeterRegistry: Token<Registry> = token<Registry>('MeterRegistry');
