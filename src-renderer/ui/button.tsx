import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  look?: 'plain' | 'primary' | 'quiet';
}

export function Button({
  icon: Icon,
  look = 'plain',
  className = '',
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${look} ${className}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

/** `label` is both its name for a screen reader and, unless `title` is given, its tooltip. */
export function IconButton({
  label,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  return <Button look="quiet" className="icon" aria-label={label} title={label} {...rest} />;
}

/** In a bar: its label shows where there is room. */
export function BarButton({
  label,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  return (
    <Button look="quiet" aria-label={label} title={label} {...rest}>
      <span className="when-wide">{label}</span>
    </Button>
  );
}
