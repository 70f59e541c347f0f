import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { request } from '../../state/bridge';
import { Button } from '../../ui/button';
import { useCloseDialog } from '../../ui/dialog';

export function AttachButton(): ReactElement {
  const close = useCloseDialog();
  return (
    <Button onClick={() => (request('import:attach'), close())}>
      {t('Attach the file as evidence instead')}
    </Button>
  );
}
