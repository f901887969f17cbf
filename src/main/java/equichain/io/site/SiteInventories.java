package equichain.io.site;

import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.model.Inventory;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;

/** Puts each inventory of a site and an item at the firm that holds that item. */
final class SiteInventories {
  private static final String ITEM = "input";
  private static final List<String> CHARGES = List.of("holdingCost", "carryingRate");

  private SiteInventories() {}

  static List<Node.Fields> of(Node.Fields row, SiteFirms site, Findings findings) {
    String item = RowNodes.name(row, ITEM);
    String name = Spelling.quote(RowNodes.name(row, "firm"));
    String buyer = site.receives(item) ? site.buyerOf(item) : null;
    String seller = site.sellerOf(item);
    if (!site.isSplit()) {
      return List.of(
          !item.isEmpty()
                  && !site.receives(item)
                  && seller != null
                  && item.equals(Site.productOf(site.firms().get(0)))
              ? row.without(ITEM)
              : row);
    }
    if (buyer != null) {
      List<Node.Fields> held = new ArrayList<>(List.of(RowNodes.named(row, "firm", buyer)));
      // Otherwise goods would move on to where they lie for nothing.
      if (CHARGES.stream().anyMatch(charge -> row.get(charge) != null)) {
        site.drawing(item)
            .forEach(
                user ->
                    held.add(
                        RowNodes.filled(
                            RowNodes.named(
                                RowNodes.named(RowNodes.at(row, "firm", user), ITEM, item),
                                "units",
                                "0"),
                            row,
                            CHARGES)));
      }
      return held;
    }
    if (seller != null
        && site.firms().stream()
            .anyMatch(
                firm ->
                    RowNodes.name(firm, "id").equals(seller)
                        && Site.productOf(firm).equals(item))) {
      return List.of(RowNodes.named(row.without(ITEM), "firm", seller));
    }
    if (!item.isEmpty() && !item.equals(Inventory.EACH_INPUT)) {
      findings.fault(
          RowNodes.cell(row, ITEM),
          "",
          name
              + " neither gets "
              + Spelling.quote(item)
              + " nor has it as a product; mend the item, or add a lane that brings it");
      return List.of();
    }
    if (item.isEmpty() && row.get("units") != null) {
      findings.fault(
          RowNodes.cell(row, "units"),
          "",
          name
              + " has several products, so these units could be of each or of all together; give a row for each item");
      return List.of();
    }
    return (item.isEmpty() ? site.senders() : site.receivers())
        .stream().map(firm -> RowNodes.named(row, "firm", firm)).toList();
  }
}
