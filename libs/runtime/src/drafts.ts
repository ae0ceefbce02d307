import { checkDay, type Note, type Origin } from '@trama/model';
import type { Draft } from '@trama/plugin-sdk';
import type { NewDataset } from '@trama/store';
import type { Registry } from './registry';

/** Checks a draft and makes it ready to store. Every dataset passes through here, whatever made it. */
export function prepareDataset(registry: Registry, name: string, draft: Draft, origin: Origin): NewDataset {
  const { item: kind } = registry.kinds.get(draft.kind.name);
  const { data, citation } = draft;
  const releaseDate = origin.releaseDate ?? draft.releaseDate;
  const notes = distinct([...draft.notes, ...kind.check(data)]);
  return {
    name,
    kind: kind.name,
    kindVersion: kind.version,
    summary: kind.summarise(data),
    notes,
    origin: {
      ...origin,
      ...(citation && { citation }),
      ...(releaseDate !== undefined && { releaseDate: checkDay(releaseDate) }),
    },
    data,
    catalogue: kind.catalogue?.(data) ?? {},
  };
}

function distinct(notes: Note[]): Note[] {
  return [...new Map(notes.map((item) => [`${item.code} ${item.message}`, item])).values()];
}
