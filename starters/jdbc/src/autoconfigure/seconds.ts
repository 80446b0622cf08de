import { convertValue, Duration } from '@vernal/core';

/** Seconds, from a duration in which a bare number is seconds, as in Spring Boot's timeouts. */
export function seconds(text: string): number {
  return /^-?\d+(\.\d+)?$/.test(text.trim())
    ? Number(text)
    : (convertValue(text, Duration, 'The timeout') as number) / 1000;
}
