import { type ComponentProps, lazy, type ReactElement, Suspense } from 'react';

const Formatted = lazy(async () => ({ default: (await import('@shared/document/markdown')).Markdown }));

/** The parser is a third of the window's code, so it is loaded when first needed. */
export function Markdown(props: ComponentProps<typeof Formatted>): ReactElement {
  return (
    <Suspense fallback={<div className="placeholder" />}>
      <Formatted {...props} />
    </Suspense>
  );
}
