package equichain.results;

import equichain.economy.Network;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Model;
import equichain.view.Goods;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns that say what a row's firm, market, link or resource is, so that tables join. */
final class ObjectColumns {
  private static final List<String> OF_RESOURCE = List.of("tags");
  private static final List<String> OF_MARKET = List.of("product", "tags");
  private static final List<String> OF_FIRM = List.of("product", "owner", "tags");
  private static final List<String> OF_LINK =
      List.of("from", "to", "mode", "product", "owner", "tags");

  /** The column that names a table's object, and the columns that the table gains. */
  record Join(String key, List<String> columns) {}

  private static final Map<String, Join> BY_TABLE =
      Map.ofEntries(
          join("firm-results.csv", "id", OF_FIRM),
          join("link-results.csv", "id", OF_LINK),
          join("market-results.csv", "id", OF_MARKET),
          join("resource-results.csv", "id", OF_RESOURCE),
          join("inventory-results.csv", "firm", OF_FIRM),
          join("firm-periods.csv", "firm", OF_FIRM),
          join("link-periods.csv", "link", OF_LINK),
          join("market-periods.csv", "market", OF_MARKET),
          join("inventory-periods.csv", "firm", OF_FIRM),
          join("equilibria.csv", "link", OF_LINK),
          join("ranking.csv", "id", OF_LINK),
          join("critical-needs-flows.csv", "id", OF_LINK),
          join(ExposureResults.TABLE, "id", OF_LINK),
          join("worst-set.csv", "id", OF_LINK),
          join(ResilientTables.FIRMS, "firm", OF_FIRM),
          join("opened-links.csv", "link", OF_LINK));

  private final Map<String, Fields> byId = new HashMap<>();

  ObjectColumns(Model model) {
    Network network = new Network(model);
    Map<String, String> owners = new HashMap<>();
    for (int f = 0; f < network.firmCount; f++) {
      Firm firm = network.firm(f);
      owners.put(firm.id(), firm.ownerOrSelf());
      add(network, f, firm.tags()).put("owner", firm.ownerOrSelf());
    }
    for (int k = 0; k < network.marketCount; k++) {
      add(network, network.firmCount + k, network.market(k).tags());
    }
    for (int l = 0; l < network.linkCount; l++) {
      Link link = network.link(l);
      add(network, network.agentCount() + l, link.tags())
          .put("from", link.from())
          .put("to", link.to())
          .put("mode", link.mode())
          .put("owner", owners.get(link.from()));
    }
    for (int r = 0; r < network.resourceCount; r++) {
      add(network, network.resourceObject(r), model.resources().get(r).tags());
    }
  }

  private static Map.Entry<String, Join> join(String table, String key, List<String> columns) {
    return Map.entry(table, new Join(key, columns));
  }

  private Fields add(Network network, int object, List<String> tags) {
    Fields fields = new Fields().put("product", Goods.productOf(network, object)).put("tags", tags);
    byId.put(network.id(object), fields);
    return fields;
  }

  /** What a table with these columns gains, if its rows are about objects of the model. */
  static @Nullable Join joinOf(String table, List<String> own) {
    Join join = BY_TABLE.get(table);
    return join == null
        ? null
        : new Join(join.key, join.columns.stream().filter(name -> !own.contains(name)).toList());
  }

  List<@Nullable Object> cells(@Nullable Object id, List<String> columns) {
    Fields fields = byId.getOrDefault(String.valueOf(id), new Fields());
    return columns.stream().map(fields.asMap()::get).toList();
  }
}
