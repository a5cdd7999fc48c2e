import type { LucideIcon } from "lucide-react";
import { ContextMenu as Context, DropdownMenu as Dropdown } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./overlays.css";

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly run: () => void;
}

interface MenuProps {
  /** Called when the menu opens. A line separates the groups. */
  readonly groups: () => readonly (readonly MenuItem[])[];
  readonly children: ReactElement;
}

/** Opens when its child, a button, is pressed. */
export function Menu({ groups, children }: MenuProps): ReactNode {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{children}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" sideOffset={4} collisionPadding={8} align="start">
          <Items parts={Dropdown} groups={groups} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

/** Opens on a right click or the menu key within its child. */
export function ContextMenu({
  groups,
  disabled,
  children,
}: MenuProps & { readonly disabled?: boolean }): ReactNode {
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild disabled={disabled}>
        {children}
      </Context.Trigger>
      <Context.Portal>
        <Context.Content className="menu" collisionPadding={8}>
          <Items parts={Context} groups={groups} />
        </Context.Content>
      </Context.Portal>
    </Context.Root>
  );
}

interface ItemsProps extends Pick<MenuProps, "groups"> {
  readonly parts: Pick<typeof Dropdown | typeof Context, "Group" | "Item">;
}

function Items({ parts: { Group, Item }, groups }: ItemsProps): ReactNode {
  return groups()
    .filter((items) => items.length > 0)
    .map((items) => (
      <Group key={items[0]!.label} className="menu-group">
        {items.map(({ label, icon: Icon, shortcut, disabled, run }) => (
          <Item key={label} className="menu-item" disabled={disabled} onSelect={() => run()}>
            {Icon ? <Icon /> : <span className="lucide" />}
            <span className="grow truncate">{label}</span>
            {shortcut && <kbd className="shortcut">{shortcut}</kbd>}
          </Item>
        ))}
      </Group>
    ));
}
