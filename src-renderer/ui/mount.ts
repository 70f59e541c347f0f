import { createElement, Fragment, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { setLanguage } from '@shared/language/language';

/** Safari sends the Enter that ends a composition after its end, and marks it only so. */
const INPUT_METHOD_KEY = 229;

/** Shows the page once its host has named the language, and anew whenever that changes. */
export function mount(page: () => ReactNode): void {
  const element = document.getElementById('root');
  if (!element) return;
  const root = createRoot(element);
  window.exhibit.on('language', (language) => {
    setLanguage(language);
    document.documentElement.lang = language.tag;
    root.render(createElement(Fragment, { key: language.tag }, page()));
  });
  window.addEventListener('keydown', leaveToInputMethod, { capture: true });
}

/** While text is being composed, Enter, Escape and the arrows choose its letters. No handler of the page sees them. */
function leaveToInputMethod(event: KeyboardEvent): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else tells that Enter from a real one
  if (event.isComposing || event.keyCode === INPUT_METHOD_KEY) event.stopImmediatePropagation();
}
