import type { GroupKind, GroupStartEvent } from '../events.js'

/** What a group stands for. A run that an earlier release saved has no `kind`, and marks only inputs and headings. */
export const kindOf = ({ kind, input, heading }: GroupStartEvent): GroupKind | undefined =>
  kind ?? (input ? 'input' : heading && 'heading')
