package equichain.model.check;

import equichain.model.Firm;
import equichain.model.Market;
import equichain.model.Products;
import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that what firms make and need fits what their links carry. */
final class ProductValidator {
  private final Topology network;
  private final Products products;
  private final Checks check;

  ProductValidator(Topology network, Checks check) {
    this.network = network;
    products = network.products;
    this.check = check;
  }

  /** Goes in stages, since a fault of one stage would show again as many of the next. */
  void validate() {
    int before = check.faults();
    if (check.hasFaultIn(
            "recipes",
            "firms.product",
            "firms.inputs",
            "firms.byproducts",
            "markets.product",
            "links.product")
        || !linksAreJoined()) {
      return;
    }
    for (int firm = 0; firm < network.firms.size(); firm++) {
      output(firm);
    }
    if (check.faults() > before) {
      return;
    }
    for (int link = 0; link < network.links.size(); link++) {
      sale(link);
    }
    if (check.faults() > before) {
      return;
    }
    for (int firm = 0; firm < network.firms.size(); firm++) {
      inputs(firm);
    }
    for (int link = 0; link < network.links.size(); link++) {
      delivery(link);
    }
  }

  private boolean linksAreJoined() {
    for (int link = 0; link < network.links.size(); link++) {
      if (network.seller[link] < 0 || (network.buyer[link] < 0 && network.market[link] < 0)) {
        return false;
      }
    }
    return network.firmPositions.size() == network.firms.size();
  }

  private void output(int position) {
    Firm firm = enterFirm(position);
    Set<String> bought = products.boughtBy(position);
    String product = products.madeBy(position);
    if (firm.product() == null && bought.size() > 1) {
      check.fault(
          "product",
          show(firm.id())
              + " buys several products ("
              + list(bought)
              + "), so say what it makes; "
              + (bought.contains(Products.UNNAMED)
                  ? "or give a product to each of its sellers that has none"
                  : "to resell them all, make it one firm for each"));
    } else if (firm.byproducts().containsKey(product)) {
      check.fault(
          "byproducts." + product,
          show(product)
              + " is already the product of "
              + show(firm.id())
              + "; remove it here, or give the firm another product");
    }
  }

  private void sale(int position) {
    String carried = network.links.get(position).product();
    Firm seller = network.firms.get(network.seller[position]);
    String made = products.madeBy(network.seller[position]);
    if (carried == null || carried.equals(made) || seller.byproducts().containsKey(carried)) {
      return;
    }
    List<String> outputs = new ArrayList<>(List.of(made));
    outputs.addAll(seller.byproducts().keySet());
    check.enter("links", position);
    check.fault(
        "product",
        show(seller.id())
            + " does not make "
            + show(carried)
            + ", but "
            + list(outputs)
            + "; "
            + hint(
                carried,
                outputs,
                "make it that firm's product or one of its byproducts, or change this link"));
  }

  private void inputs(int position) {
    Firm firm = enterFirm(position);
    Set<String> bought = products.boughtBy(position);
    Map<String, Double> inputs = products.inputsOf(position);
    String product = products.madeBy(position);
    if (inputs.isEmpty() && !bought.isEmpty()) {
      check.fault(
          "inputs",
          show(firm.id())
              + " buys several products ("
              + list(bought)
              + "), but nothing says how many units of each it needs; give it inputs, or give "
              + show(product)
              + " a recipe");
      return;
    }
    boolean own = !firm.inputs().isEmpty();
    String source = own ? "its inputs" : "the recipe of " + show(product);
    for (String input : inputs.keySet()) {
      if (!bought.contains(input)) {
        List<String> spare = bought.stream().filter(each -> !inputs.containsKey(each)).toList();
        check.fault(
            own ? "inputs." + input : "product",
            show(firm.id())
                + " needs "
                + show(input)
                + " by "
                + source
                + ", but no link brings it; "
                + hint(
                    input,
                    spare,
                    "add a link from a firm that makes it, or "
                        + (own ? "remove this input" : "give this firm inputs of its own")));
      }
    }
    for (int link = network.firstPurchase[position]; link >= 0; link = network.nextPurchase[link]) {
      String carried = products.carriedBy(link);
      if (!inputs.containsKey(carried)) {
        check.enter("links", link);
        check.fault(
            "",
            "this link brings "
                + show(carried)
                + ", which "
                + show(firm.id())
                + " cannot use: by "
                + source
                + " it needs "
                + list(inputs.keySet())
                + "; "
                + mendOf(link, inputs.keySet(), "add it there, or remove the link"));
      }
    }
  }

  private void delivery(int link) {
    if (network.market[link] < 0) {
      return;
    }
    Market market = network.markets.get(network.market[link]);
    String wanted = market.product();
    String carried = products.carriedBy(link);
    if (wanted != null && !wanted.equals(carried)) {
      check.enter("links", link);
      check.fault(
          "",
          "this link brings "
              + show(carried)
              + ", but the market "
              + show(market.id())
              + " takes only "
              + show(wanted)
              + "; "
              + mendOf(link, Set.of(wanted), "change the market's product, or remove the link"));
    }
  }

  /** The mend for a link whose buyer wants other products. */
  private String mendOf(int link, Set<String> wanted, String otherwise) {
    Firm seller = network.firms.get(network.seller[link]);
    for (String byproduct : seller.byproducts().keySet()) {
      if (wanted.contains(byproduct)) {
        return "to carry the by-product, set the link's product to " + show(byproduct);
      }
    }
    String carried = products.carriedBy(link);
    return carried.equals(Products.UNNAMED)
        ? "give " + show(seller.id()) + " a product"
        : hint(carried, wanted, otherwise);
  }

  private static String hint(String name, Collection<String> known, String otherwise) {
    String nearest = Spelling.nearest(name, known);
    return nearest == null || nearest.isEmpty() ? otherwise : Spelling.suggest(name, known);
  }

  private Firm enterFirm(int position) {
    Firm firm = network.firms.get(position);
    check.enter("firms", position);
    return firm;
  }

  static String show(String name) {
    return name.equals(Products.UNNAMED) ? "a product with no name" : Spelling.quote(name);
  }

  private static String list(Collection<String> names) {
    return Spelling.list(names.stream().map(ProductValidator::show).toList());
  }
}
