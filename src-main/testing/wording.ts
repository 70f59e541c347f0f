import { say } from '@shared/language/translate';

/** Matches a wording whose English holds `text`. */
export const saying = (text) => ({
  asymmetricMatch: (wording) => say(wording ?? '').includes(text),
  toString: () => `saying ${text}`,
});
