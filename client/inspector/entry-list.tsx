import { ChevronDown, ChevronUp, Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { elementsOf, isList, type ListValue, listOf } from "../../core/variant/packed.ts";
import { asText } from "../../core/variant/read.ts";
import type { DictionaryValue, Variant } from "../../core/variant/variant.ts";
import { attempt } from "../ui/attempt.ts";
import { Button, IconButton } from "../ui/button.tsx";
import type { ValueInputProps } from "./value-input.tsx";
import { valueText } from "./value-text.ts";

const PAGE = 20;

interface EntryListProps extends ValueInputProps<ListValue | DictionaryValue> {
  /** The control for an entry. */
  readonly Input: (props: ValueInputProps) => ReactNode;
  /** The control for the whole, which is always shown. */
  readonly children: ReactNode;
}

/** An array or dictionary, which unfolds into a control for each entry. */
export function EntryList({
  label,
  value,
  readOnly,
  onCommit,
  Input,
  children,
}: EntryListProps): ReactNode {
  const [shownCount, setShownCount] = useState(0);
  const isOpen = shownCount > 0;
  const entries: readonly (readonly [Variant, Variant])[] = isList(value)
    ? (isOpen ? elementsOf(value) : []).map((item, index) => [BigInt(index), item])
    : value.entries;

  function commit(changed: typeof entries): void {
    const items = changed.map(([, item]) => item);
    onCommit(
      isList(value)
        ? ({ ...value, ...listOf(value.type, items) } as Variant)
        : { ...value, entries: changed },
    );
  }

  return (
    <div className="list-input">
      <div className="row">
        {children}
        <IconButton
          icon={isOpen ? ChevronUp : ChevronDown}
          label={`Entries of ${label}`}
          aria-expanded={isOpen}
          onClick={() => setShownCount(isOpen ? 0 : PAGE)}
        />
      </div>
      {entries.slice(0, shownCount).map(([key, item], index) => {
        const name = asText(key) ?? valueText(key);
        return (
          <div key={valueText(key)} className="row">
            <span className="faint truncate entry-name">{name}</span>
            <Input
              label={`${label} ${name}`}
              value={item}
              readOnly={readOnly}
              onCommit={(to) => commit(entries.with(index, [key, to]))}
            />
            <IconButton
              icon={X}
              label={`Remove ${label} ${name}`}
              disabled={readOnly}
              onClick={() => attempt(() => commit(entries.toSpliced(index, 1)))}
            />
          </div>
        );
      })}
      {isOpen && entries.length > shownCount && (
        <Button tone="quiet" onClick={() => setShownCount(shownCount + PAGE)}>
          Show more
        </Button>
      )}
      {isOpen && entries.length <= shownCount && isList(value) && !readOnly && (
        <Button
          icon={Plus}
          onClick={() => attempt(() => commit([...entries, entries.at(-1) ?? [0n, null]]))}
        >
          Add Element
        </Button>
      )}
    </div>
  );
}
