import { type ReactElement, useState } from 'react';
import type { Author } from '@shared/package/package-view';
import { quote } from '@shared/text/wording';
import { call } from '../bridge';
import { editWithUndo } from '../state/editing';
import { useStore } from '../state/store';
import { Dialog, openDialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { EditableList } from './editable-list';

export function Authors({ writable }: { writable: boolean }): ReactElement {
  const authors = useStore((state) => state.head.authors);
  const open = (index: number) => () => openDialog(<AuthorDialog authors={authors} index={index} />);
  const rows = authors.map(({ name, email }, index) => ({
    name,
    detail: email,
    edit: open(index),
    remove: () =>
      editWithUndo(
        'Remove Author',
        { type: 'set-package', authors: authors.toSpliced(index, 1) },
        `Removed ${quote(name)}.`,
      ),
  }));
  return (
    <EditableList
      heading="Authors"
      noun="author"
      invitation="Name the people who ran the tests."
      rows={rows}
      add={open(authors.length)}
      writable={writable}
    />
  );
}

function AuthorDialog({ authors, index }: { authors: Author[]; index: number }): ReactElement {
  const existing = authors[index];
  const [name, setName] = useState(existing?.name ?? '');
  const [email, setEmail] = useState(existing?.email ?? '');
  const run = (): Promise<unknown> => {
    const changed = authors.toSpliced(index, 1, { name: name.trim(), email: email.trim() || null });
    return call('edit:apply', [{ type: 'set-package', authors: changed }], { label: 'Change Authors' });
  };
  return (
    <Dialog
      title={existing ? 'Edit author' : 'Add author'}
      action={{ label: existing ? 'Change' : 'Add', run }}
    >
      <TextField label="Name" value={name} onChange={setName} required />
      <TextField label="Email (optional)" value={email} onChange={setEmail} />
    </Dialog>
  );
}
