import { Check, Minus, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { msg } from '@shared/language/message';
import { say } from '@shared/language/translate';
import type { Artifact } from '@shared/package/pack-view';

export const DIGEST_STATES = {
  verified: { Icon: Check, tone: 'good', label: msg('Matches its digest') },
  mismatch: { Icon: TriangleAlert, tone: 'bad', label: msg('Altered or missing') },
  unlisted: { Icon: Minus, tone: 'neutral', label: msg('Has no digest') },
};

export function DigestIcon({ state }: { state: Artifact['digestState'] }): ReactElement {
  const { Icon, tone, label } = DIGEST_STATES[state];
  return <Icon className={tone} role="img" aria-label={say(label)} />;
}
