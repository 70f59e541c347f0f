import { AsyncLocalStorage } from 'node:async_hooks';
import { currentLanguage, type Language, setLanguageException } from '@shared/language/language';

const scope = new AsyncLocalStorage<Language>();
let running = 0;
setLanguageException(() => scope.getStore());

/** Does `work` in a language of its own, while everything else goes on in the usual one. */
export async function inLanguage<Result>(language: Language, work: () => Promise<Result>): Promise<Result> {
  if (language === currentLanguage()) return work();
  running++;
  try {
    return await scope.run(language, work);
  } finally {
    // While it is on, it slows every promise of the process.
    if (--running === 0) scope.disable();
  }
}
