package equichain.results;

import equichain.economy.Network;
import equichain.model.Link;
import equichain.model.Model;
import equichain.view.ProductClasses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that say what a row's firm, market, link or resource is, so that tables join. */
final class ObjectColumns {
  private static final int NONE = -1;
  private final Network network;

  private final Map<String, Integer> objectById = new HashMap<>();

  /** Links enter the index only when a table needs it: a million are slow to index. */
  private boolean linksAreIndexed;

  ObjectColumns(Model model) {
    network = new Network(model);
    index(0, network.agentCount());
    index(network.resourceObject(0), network.objectCount());
  }

  /** The columns that a table gains. Only a model with sites has one for them. */
  List<String> of(About about) {
    return network.sites.isEmpty()
        ? about.columns()
        : Stream.concat(about.columns().stream(), Stream.of("site")).toList();
  }

  /** For one table: from a row's own cells, those that it gains. */
  UnaryOperator<List<@Nullable Object>> completion(int keyColumn, List<String> columns) {
    return new UnaryOperator<>() {
      private int latest = NONE;

      @Override
      public List<@Nullable Object> apply(List<@Nullable Object> row) {
        String id = String.valueOf(row.get(keyColumn));
        latest = find(id, latest);
        List<@Nullable Object> cells = new ArrayList<>(columns.size());
        for (String column : columns) {
          cells.add(latest == NONE ? cellOfSite(id, column) : cell(latest, column));
        }
        return cells;
      }
    };
  }

  /** Links mostly come in the model's order, so the one after the last row's is tried first. */
  private int find(String id, int latest) {
    int nextLink = Math.max(latest + 1, network.agentCount());
    if (network.isLink(nextLink) && network.id(nextLink).equals(id)) {
      return nextLink;
    }
    if (!objectById.containsKey(id) && !linksAreIndexed) {
      linksAreIndexed = true;
      index(network.agentCount(), network.resourceObject(0));
    }
    return objectById.getOrDefault(id, NONE);
  }

  private void index(int from, int to) {
    for (int object = from; object < to; object++) {
      objectById.put(network.id(object), object);
    }
  }

  private @Nullable Object cell(int object, String column) {
    Link link = network.isLink(object) ? network.link(object - network.agentCount()) : null;
    return switch (column) {
      case "from" -> link == null ? null : link.from();
      case "to" -> link == null ? null : link.to();
      case "mode" -> link == null ? null : link.mode();
      case "product" -> ProductClasses.productOf(network, object);
      case "site" -> link == null ? network.sites.siteOf(network.id(object)) : null;
      case "owner" -> owner(object);
      case "tags" -> network.tags(object);
      default -> throw new IllegalArgumentException("no column " + column);
    };
  }

  /** What all firms of a site agree on; null for any other name. */
  private @Nullable Object cellOfSite(String name, String column) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (String id : network.sites.idsOf(name)) {
      int object = objectById.getOrDefault(id, NONE);
      if (object != NONE && object < network.firmCount) {
        cells.add(cell(object, column));
      }
    }
    return cells.stream().distinct().count() == 1 ? cells.get(0) : null;
  }

  private @Nullable String owner(int object) {
    int firm = network.isLink(object) ? network.seller[object - network.agentCount()] : object;
    return firm < network.firmCount ? network.firm(firm).ownerOrSelf() : null;
  }
}
