/** The date that a text gives, if its day is in the calendar: `Date` rolls 30 February over into March. */
export function calendarDate(text: string): Date | undefined {
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ])/.exec(text)?.[0];
  const date = new Date(text);
  return day && !Number.isNaN(date.getTime()) && new Date(day).toJSON()?.startsWith(day) ? date : undefined;
}
