import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { numbersOf, type Graph, type Item } from "../../network/network";
import { Table } from "../../ui/Table";
import { linkColumns } from "./link-columns";

interface Props {
  title: string;
  graph: Graph;
  linkIds: string[];
  whenEmpty: string;
  onShow: (items: Item[]) => void;
  onPoint: (item: Item | undefined) => void;
}

export function LinkList({ title, graph, linkIds, whenEmpty, onShow, onPoint }: Props): JSX.Element {
  const rows = useMemo(
    () => numbersOf(graph.linkIndex, linkIds).map((link) => ({ link: graph.links[link] })),
    [graph, linkIds],
  );
  const columns = useMemo(() => linkColumns(graph, onShow), [graph, onShow]);
  return (
    <section class="card">
      <h2 class="table-title">{title}</h2>
      {rows.length === 0 ? (
        <p class="state">{whenEmpty}</p>
      ) : (
        <Table
          label={title}
          columns={columns}
          rows={rows}
          keyOf={({ link }) => link.id}
          onPoint={(row) => onPoint(row && { kind: "link", id: row.link.id })}
        />
      )}
    </section>
  );
}
