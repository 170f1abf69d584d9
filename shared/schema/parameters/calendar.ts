import { z } from 'zod';
import { isIsoDate } from '../../core/calendar/day.ts';
import { group } from './group.ts';
import { entriesParameter } from './parameter.ts';

const calendarParameters = z.object({
  holidays: entriesParameter({ label: 'Holidays', example: '2025-12-25', accepts: isIsoDate, reading: true }),
});

export const calendarGroup = group('calendar', 'Business days', calendarParameters);
