package equichain.io;

import equichain.io.site.RowNodes;
import equichain.io.site.SiteNetwork;
import equichain.io.site.SiteOwners;
import equichain.io.table.ListTable;
import equichain.io.table.ListedLanes;
import equichain.io.table.Sheet;
import equichain.io.table.TableHeader;
import equichain.io.table.TableOptions;
import equichain.io.table.TableReading;
import equichain.io.tree.Doubts;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.io.unit.ModelUnits;
import equichain.model.ModelException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts lists in the place of the tables that a model names, and resolves their sites. */
final class ModelTables {
  private final TableFolder folder;
  private final TableReading reading;
  private final Findings findings;
  private boolean lacksTable;

  ModelTables(TableFolder folder, TableReading reading, Findings findings) {
    this.folder = folder;
    this.reading = reading;
    this.findings = findings;
  }

  static boolean areNamedIn(Node.Fields root) {
    return Shape.TABLES.stream().anyMatch(list -> namesATable(root.get(list)));
  }

  private static boolean namesATable(@Nullable Node node) {
    return node instanceof Node.Text
        || (node instanceof Node.Fields options
            && Stream.of("file", "sheet", "columns", "defaults", "lanes")
                .anyMatch(key -> options.get(key) != null));
  }

  /** The tree with its lists. Throws if a table is beyond use. */
  Node.Fields loaded(Node.Fields root) {
    ModelUnits units = new ModelUnits(root, findings);
    Node.Fields loaded = withRows(root, units);
    if (lacksTable) {
      findings.throwIfFaulty();
    }
    if (reading.isAsReleased()) {
      return loaded;
    }
    loaded = withSites(loaded, Section.root(root, findings));
    return reading.usedNewer() || Doubts.areRefusedIn(root) ? units.adoptedIn(loaded) : loaded;
  }

  /** The tree with the rows of each table that can be read, still by site and lane. */
  Node.Fields withRows(Node.Fields root, ModelUnits units) {
    Section file = Section.root(root, findings);
    Map<String, List<TableHeader>> headers = new LinkedHashMap<>();
    for (String list : Shape.TABLES) {
      Node given = root.get(list);
      if (given != null && namesATable(given)) {
        headers.put(list, headers(file, list, given));
      } else if (list.matches("firms|markets")) {
        RowNodes.of(given).forEach(row -> reading.idsOf(list).add(RowNodes.name(row, "id")));
      }
    }
    if (!reading.isAsReleased()) {
      TableHeader.share(headers.values().stream().flatMap(List::stream).toList());
    }
    Node.Fields loaded = root;
    for (Map.Entry<String, List<TableHeader>> table : headers.entrySet()) {
      try {
        if (!table.getValue().isEmpty()) {
          loaded =
              loaded.with(
                  table.getKey(),
                  orLeftOut(ListTable.read(table.getValue(), units, findings), table.getKey()));
        }
      } catch (ModelException e) {
        findings.faults(e);
        lacksTable = true;
      }
    }
    return loaded;
  }

  private Node.Fields withSites(Node.Fields loaded, Section file) {
    Node.Fields resolved = SiteNetwork.resolved(loaded, findings);
    Section options = file.get("firms") instanceof Node.Fields ? file.section("firms") : null;
    Section owners = options == null ? null : options.section("owners");
    if (owners != null) {
      return SiteOwners.applied(resolved, owners);
    }
    if (!resolved.equals(loaded)) {
      reading.noteNewer();
    }
    return resolved;
  }

  private List<TableHeader> headers(Section file, String list, Node given) {
    Section options = given instanceof Node.Fields ? file.section(list) : null;
    if (options != null && options.has("owners") && !list.equals("firms")) {
      options.fault("owners", "only firms have owners; move this to their table");
    }
    Section lanes = options == null ? null : options.section("lanes");
    if (options != null && lanes != null && !list.equals("links")) {
      options.fault("lanes", "only links have lanes; move this to their table");
      lanes = null;
    }
    List<TableHeader> headers = new ArrayList<>();
    try {
      List<Sheet> sheets = new ArrayList<>();
      if (lanes != null) {
        sheets.add(ListedLanes.of(lanes, given.source));
      }
      if (options == null || lanes == null || options.has("sheet") || options.has("file")) {
        sheets.addAll(folder.sheets(file, list, options));
      }
      if (reading.isAsReleased()
          && (sheets.size() > 1 || lanes != null || (options != null && options.has("owners")))) {
        throw new ModelException(list, "the first release had no such table");
      }
      for (Sheet sheet : sheets) {
        findings.warn(sheet.warning());
        headers.add(
            new TableHeader(
                sheet,
                new TableOptions(list, given, options, TableFolder.mark(options)),
                sheets.size() > 1,
                reading));
      }
    } catch (ModelException e) {
      findings.faults(e);
      headers.clear();
    }
    lacksTable |= headers.isEmpty();
    return headers;
  }

  /** A template's unused sheet of disruptions must not turn off the draws of scenarios. */
  private Node orLeftOut(Node.Items items, String list) {
    return folder.isOfWorkbook() && items.values().length == 0 && list.equals("disruptions")
        ? new Node.Nothing(items.source, items.line)
        : items;
  }
}
