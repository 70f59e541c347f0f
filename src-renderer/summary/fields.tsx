import { type ReactElement, useState } from 'react';
import { DIALECTS } from '@shared/package/dialects';
import { newFieldId } from '@shared/package/field-ids';
import type { FieldDefinition } from '@shared/package/package-view';
import { quote } from '@shared/text/wording';
import { call } from '../bridge';
import { ConvertDialog } from '../shell/convert-dialog';
import { editWithUndo } from '../state/editing';
import { useStore } from '../state/store';
import { Dialog, openDialog, useCloseDialog } from '../ui/dialog';
import { Choice, TextField } from '../ui/field';
import { EditableList } from './editable-list';

export function FieldsDialog(): ReactElement {
  const close = useCloseDialog();
  const { fields, dialect } = useStore((state) => state.head);
  const { fieldsPath, label } = DIALECTS[dialect];
  const rows = fields.map((field) => ({
    name: field.name,
    detail: (
      <>
        {field.primary && <span className="tag">Primary</span>} <bdi>{field.description}</bdi>
      </>
    ),
    edit: () => openDialog(<FieldDialog fields={fields} existing={field} />),
    remove: () =>
      editWithUndo(
        'Remove Field',
        { type: 'remove-field', fieldId: field.id },
        `Removed ${quote(field.name)} and its values.`,
      ),
  }));
  const invitation = fieldsPath
    ? 'Give every case a field of your own, such as an environment or a ticket number.'
    : `${label} has no custom fields; adding one starts with converting the package.`;
  const add = (): unknown =>
    fieldsPath ? openDialog(<FieldDialog fields={fields} />) : (close(), openDialog(<ConvertDialog />));
  return (
    <Dialog title="Custom fields">
      <EditableList
        heading="Of every case"
        noun="field"
        invitation={invitation}
        rows={rows}
        add={add}
        writable
      />
    </Dialog>
  );
}

function FieldDialog({
  fields,
  existing,
}: {
  fields: FieldDefinition[];
  existing?: FieldDefinition;
}): ReactElement {
  const [name, setName] = useState(existing?.name ?? '');
  const [description, setDescription] = useState(existing?.description ?? '');
  const [primary, setPrimary] = useState(existing?.primary ?? fields.length === 0);
  const run = (): Promise<unknown> => {
    const id = existing?.id ?? newFieldId(name, fields);
    return call(
      'edit:apply',
      [{ type: 'set-field', field: { id, name: name.trim(), description, primary } }],
      { label: 'Change Fields' },
    );
  };
  return (
    <Dialog
      title={existing ? 'Edit field' : 'Add field'}
      action={{ label: existing ? 'Change' : 'Add', run }}
    >
      <TextField label="Name" value={name} onChange={setName} required />
      <TextField label="Description (optional)" value={description} onChange={setDescription} />
      <Choice
        checked={primary}
        onChange={setPrimary}
        hint="Its value is shown in the list of cases. Only one field can be primary."
      >
        Primary
      </Choice>
    </Dialog>
  );
}
