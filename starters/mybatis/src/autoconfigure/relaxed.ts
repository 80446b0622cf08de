/** A variable's name has lost its dashes to dots, so neither counts. */
export const relaxed = (name: string): string => name.replace(/[-_.]/g, '').toLowerCase();
