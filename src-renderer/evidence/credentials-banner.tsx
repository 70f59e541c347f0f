import { KeyRound } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { maskCredentials } from '@shared/credentials';
import { Banner } from '../ui/banner';
import { Button } from '../ui/button';
import type { ItemProps } from './content';
import { replaceText } from './evidence-actions';
import { useText } from './use-text';

/** Points out the credentials in an HTTP pair, and masks them in one click. */
export function CredentialsBanner({ scope, item }: ItemProps): ReactElement | null {
  const text = useText(scope, item).value ?? '';
  const { masked, found } = useMemo(() => maskCredentials(text), [text]);
  if (found.length === 0) return null;
  return (
    <Banner
      tone="caution"
      icon={KeyRound}
      actions={<Button onClick={() => void replaceText(scope, item, masked)}>Mask them</Button>}
    >
      This holds credentials: {found.slice(0, 6).join(', ')}.
    </Banner>
  );
}
