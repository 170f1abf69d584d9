import { useState } from 'react';
import { useParams } from 'wouter';

/** The parameter that the address last named. Each visit counts, so that the controls can start afresh on it. */
export function useLinkedParameter(): { key: string | undefined; visit: number } {
  const { parameter: key } = useParams<{ parameter?: string }>();
  const [linked, setLinked] = useState({ key, visit: 0 });
  if (key !== linked.key) setLinked({ key, visit: linked.visit + (key ? 1 : 0) });
  return linked;
}
