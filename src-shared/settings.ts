import * as z from 'zod';
import { barPlaceSchema } from './actions/bar-place';
import { type Message, msg } from './language/message';
import { storedPlanChoicesSchema } from './package/plan-choices';
import { reportChoicesSchema } from './package/report-choices';

/** What the renderer may do with a setting. A setting that holds a path must be `hidden`. */
type PageAccess = 'hidden' | 'read' | 'change';

interface FieldText {
  label: Message;
  hint?: Message;
}

interface Setting<Value, Access extends PageAccess> {
  schema: z.ZodType<Value>;
  /** Used when the stored value is missing or does not match the schema. */
  default: NoInfer<Value>;
  page: Access;
  /** Shows the setting in the Settings dialog, as a check box or a text field. */
  field?: NoInfer<[Value, Access] extends [boolean | string, 'change'] ? FieldText : never>;
}

const setting = <Value, Access extends PageAccess>(row: Setting<Value, Access>): Setting<Value, Access> =>
  row;

/** Every setting, under its name in `settings.json`. The Settings dialog shows the fields in this order. */
export const SETTINGS = {
  recentFiles: setting({ schema: z.array(z.string()), default: [], page: 'hidden' }),
  /** The bounds of the window that was closed last. */
  window: setting({
    schema: z
      .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() })
      .nullable(),
    default: null,
    page: 'hidden',
  }),
  /** Where the capture bar was last put. Null until the tester moves or resizes it. */
  barPlace: setting({ schema: barPlaceSchema.nullable(), default: null, page: 'hidden' }),
  packLimits: setting({ schema: z.record(z.string(), z.number()), default: {}, page: 'hidden' }),
  /** How the user had earlier plans read. */
  planChoices: setting({
    schema: storedPlanChoicesSchema,
    default: { version: 1, plans: [] },
    page: 'hidden',
  }),
  /** The report layout of the last export. */
  report: setting({ schema: reportChoicesSchema, default: reportChoicesSchema.parse({}), page: 'read' }),
  /** The paths of the team's Word form and of the workbook that was last imported or filled in. */
  wordTemplate: setting({ schema: z.string(), default: '', page: 'hidden' }),
  planWorkbook: setting({ schema: z.string(), default: '', page: 'hidden' }),
  /** The address of the time-stamp authority that was used last. */
  timestampAuthority: setting({ schema: z.string(), default: '', page: 'read' }),
  /** A language tag, or empty for the system's language. */
  language: setting({ schema: z.string(), default: '', page: 'change' }),
  /** The keys of the capture shortcuts that the user has changed, by action. An empty string turns one off. */
  shortcuts: setting({ schema: z.record(z.string(), z.string()), default: {}, page: 'change' }),
  authorName: setting({
    schema: z.string(),
    default: '',
    page: 'change',
    field: {
      label: msg('Your name'),
      hint: msg(
        'It goes on your comments, and on the cases that you run. Without it, those get the name of your account.',
      ),
    },
  }),
  shootsWithResult: setting({
    schema: z.boolean(),
    default: true,
    page: 'change',
    field: { label: msg('Take a screenshot with each result from the bar or its keys') },
  }),
};

type Table = typeof SETTINGS;
export type SettingName = keyof Table;
export type Settings = { [Name in SettingName]: Table[Name]['default'] };

type SettingsWith<Access> = {
  [Name in SettingName as Table[Name]['page'] extends Access ? Name : never]: Settings[Name];
};
export type VisibleSettings = SettingsWith<'read' | 'change'>;
export type ChangeableSettings = SettingsWith<'change'>;

/** A setting that the Settings dialog shows. */
export interface SettingField extends FieldText {
  name: keyof ChangeableSettings;
}

const ROWS = Object.entries(SETTINGS) as [SettingName, Table[SettingName]][];

/** Returns every setting, with the default in place of a missing or malformed value. */
export function parseSettings(stored: Record<string, unknown>): Settings {
  const entries = ROWS.map(([name, row]) => {
    const { success, data } = row.schema.safeParse(stored[name]);
    return [name, success ? data : structuredClone(row.default)];
  });
  return Object.fromEntries(entries) as Settings;
}

/** Returns the schema of a change to any of the given settings. It rejects every other name. */
function changeSchemaOf<Values>(rows: typeof ROWS): z.ZodType<Partial<Values>> {
  const shape = Object.fromEntries(rows.map(([name, { schema }]) => [name, schema]));
  const hasValues = (change: object): boolean => !Object.values(change).includes(undefined);
  return z.strictObject(shape).partial().refine(hasValues) as unknown as z.ZodType<Partial<Values>>;
}

export const changeSchema = changeSchemaOf<Settings>(ROWS);
export const pageChangeSchema = changeSchemaOf<ChangeableSettings>(
  ROWS.filter(([, { page }]) => page === 'change'),
);

export const VISIBLE_SETTINGS = ROWS.flatMap(([name, { page }]) =>
  page === 'hidden' ? [] : (name as keyof VisibleSettings),
);

export const SETTING_FIELDS = ROWS.flatMap(([name, { field }]) =>
  field ? ({ name, ...field } as SettingField) : [],
);
