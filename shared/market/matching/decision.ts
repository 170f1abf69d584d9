import { z } from 'zod';

const text = z.string().max(1000);

/**
 * What an analyst has said about two securities. A ticker alone does not say which company is meant, so each side
 * also carries its name, which is empty where its table has none.
 */
export const decisionSchema = z.strictObject({
  id: text.min(1),
  name: text,
  /** Empty in a rejection that rules out every partner. */
  otherId: text,
  otherName: text,
  isAccepted: z.boolean(),
});

export type Decision = z.output<typeof decisionSchema>;

/** A decision from a crosswalk file has no names, and holds whatever its securities are called. */
export type Ruling = Pick<Decision, 'id' | 'otherId' | 'isAccepted'> & Partial<Decision>;
