import { defineAnnotation } from '@vernal/core';

/**
 * The status of a method's response (or those of a controller), or of the problem that an error class becomes. The
 * problem's detail is `reason`, else the error's message if the status is below 500.
 */
export const ResponseStatus = defineAnnotation<{ code: number; reason?: string }, [code: number, reason?: string]>(
  'ResponseStatus',
  { on: ['class', 'method'], value: (code, reason) => ({ code, reason }) },
);
