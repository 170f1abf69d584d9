/**
 * The place of a security in a list, from 0, which is also its place in every array by security. The tag exists only
 * for the compiler, which then refuses a `Day` where a position is meant.
 */
export type Position = number & { readonly kindOfNumber?: 'position' };
