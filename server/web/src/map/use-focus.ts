import { useCallback, useState } from "preact/hooks";
import type { Item } from "../network/network";

/** How the rest of a page points at its map. `focus` and `glow` are for the map. */
export interface Focus {
  focus?: Item[];
  glow?: Item;
  onShow: (items: Item[]) => void;
  onPoint: (item: Item | undefined) => void;
}

export function useFocus(): Focus {
  const [focus, setFocus] = useState<Item[]>();
  const [pointed, onPoint] = useState<Item>();
  const onShow = useCallback((items: Item[]) => {
    setFocus(items);
    document.querySelector(".map")?.scrollIntoView({ block: "nearest" });
  }, []);
  return { focus, glow: pointed ?? (focus?.length === 1 ? focus[0] : undefined), onShow, onPoint };
}
