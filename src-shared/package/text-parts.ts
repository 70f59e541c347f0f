import { msg } from '../language/message';

/**
 * Labels that say in which part of a package a text was found. `step` and `content` have no label, because
 * the name of the step or evidence item is shown instead.
 */
export const TEXT_PARTS = {
  title: msg('Title'),
  description: msg('Description'),
  author: msg('Authors'),
  field: msg('Field'),
  tester: msg('Run by'),
  step: null,
  content: null,
  caption: msg('Caption'),
  filename: msg('File name'),
  comment: msg('Comment'),
  rejection: msg('Rejection'),
  attestation: msg('Attestation'),
  seal: msg('Seal'),
  hidden: msg('Hidden data'),
  id: msg('Internal name'),
  file: msg('Extra file'),
};
export type TextPart = keyof typeof TEXT_PARTS;

/** The reasons why sensitive text in a package cannot be masked, each with what the user can do instead. */
export const MASKING_OBSTACLES = {
  altered: msg('The case does not match its checksum. Accept its present content, then check again.'),
  unreadable: msg('The case cannot be read, so it cannot be masked. Repair or delete it.'),
  rejection: msg(
    'A signed rejection cannot be masked. Remove it in the review panel, and have it signed again with another reason.',
  ),
  attestation: msg('An attestation carries this. Remove it in the review panel, and attest the case again.'),
  seal: msg('A seal carries a copy of the package’s earlier details. Remove that seal, and seal again.'),
  newer: msg('A newer Exhibit wrote this. Update to mask it.'),
  structure: msg(
    'Masking this would break the package. Delete the field, comment, evidence or case that has it, or change it with the tool that wrote it.',
  ),
  file: msg('This file belongs to no case. Remove it from the package with a ZIP tool.'),
  unused: msg('Nothing uses this any more. It leaves the package when you save a change.'),
};
export type MaskingObstacle = keyof typeof MASKING_OBSTACLES;
