package equichain.io.site;

import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table's {@code owners}: for each owner, the ids, sites or tags of its firms. */
@Internal
public final class SiteOwners {
  private SiteOwners() {}

  /** The tree with these owners in all firms that name none themselves. */
  public static Node.Fields applied(Node.Fields root, Section owners) {
    if (!(root.get("firms") instanceof Node.Items list)) {
      return root;
    }
    List<Node.Fields> given = RowNodes.of(list);
    Node.Fields[] firms = given.toArray(Node.Fields[]::new);
    List<List<String>> names =
        given.stream()
            .map(
                firm ->
                    Stream.concat(
                            Stream.of(RowNodes.name(firm, "id"), RowNodes.name(firm, "site"))
                                .filter(name -> !name.isEmpty()),
                            RowNodes.names(firm.get("tags")).stream())
                        .toList())
            .toList();
    Set<String> known =
        names.stream().flatMap(List::stream).collect(Collectors.toCollection(LinkedHashSet::new));
    for (String owner : owners.keys()) {
      for (String name : owners.names(owner)) {
        if (!known.contains(name)) {
          owners.fault(
              owner,
              "no firm has the id, site or tag "
                  + Spelling.quote(name)
                  + "; "
                  + Spelling.suggest(name, known));
        }
        for (int i = 0; i < firms.length; i++) {
          if (names.get(i).contains(name) && given.get(i).get("owner") == null) {
            String other = RowNodes.name(firms[i], "owner");
            if (!other.isEmpty() && !other.equals(owner)) {
              owners.fault(
                  owner,
                  Spelling.quote(names.get(i).get(0))
                      + " could belong to this owner or to "
                      + Spelling.quote(other)
                      + "; name it once");
            }
            firms[i] = RowNodes.named(firms[i], "owner", owner);
          }
        }
      }
    }
    return root.with("firms", new Node.Items(list.source, list.line, firms));
  }
}
