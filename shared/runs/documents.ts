/** Which documents a kind of run has, beside its report. */
import type { AuditScope } from './calculator.ts';
import { CALCULATORS, type RunKind } from './kinds.ts';

export const hasFactsheet = (kind: RunKind): boolean => CALCULATORS[kind].documents.factsheet ?? false;

export const auditScope = (kind: RunKind): AuditScope | null => CALCULATORS[kind].documents.audit ?? null;
