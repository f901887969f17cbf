package equichain.economy;

import static equichain.economy.Structure.NONE;

import equichain.economy.Structure.Kind;
import equichain.model.Firm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes a model's firms and links as activities. Work f is firm f, and link l is link l. */
final class ModelCompiler {

  private final Network network;
  private final Numbering numbering;
  private final Kind[] kind;

  /** By link. */
  private final int[] from;

  private final int[] to;

  private ModelCompiler(Network network) {
    this.network = network;
    numbering = network.numbering;
    kind = new Kind[network.shares.endBalance()];
    Arrays.fill(kind, Kind.GOOD);
    Arrays.fill(kind, 0, network.marketCount, Kind.MARKET);
    Arrays.fill(kind, numbering.resource(0), kind.length, Kind.RESOURCE);
    from = new int[network.linkCount];
    to = new int[network.linkCount];
  }

  static Structure compile(Network network) {
    return new ModelCompiler(network).structure();
  }

  private Structure structure() {
    findEnds();
    long stocked = network.model.firms().stream().filter(firm -> firm.stock() != null).count();
    Columns columns =
        new Columns(
            network.linkCount + network.firmCount + (int) stocked + network.shares.mixes.size());
    for (int link = 0; link < network.linkCount; link++) {
      columns.add(from[link], to[link]);
      if (network.resourceCount > 0) {
        addUses(columns, network.link(link).uses());
      }
      columns.letArrive(1 - network.link(link).spoilage());
      if (network.shares.quotaOf(link) != NONE) {
        columns.addEntry(network.shares.quotaOf(link), 1);
      }
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      addWork(columns, firm);
    }
    int[] stockDraw = new int[network.firmCount];
    Arrays.setAll(
        stockDraw,
        firm ->
            network.firm(firm).stock() == null ? NONE : columns.add(NONE, numbering.output(firm)));
    network.shares.mixes.forEach(mix -> addMix(columns, mix));
    int[][] crossMarkets = named(network.marketCount, network::crossTerms, network.firmCount);
    return new Structure(
        kind,
        columns,
        new Sellers(cournotOwners(), to, crossMarkets),
        stockDraw,
        named(network.firmCount, firm -> network.firm(firm).cost().rivals(), 0),
        crossMarkets,
        IntStream.range(0, network.linkCount).anyMatch(network::leadsBack));
  }

  private void findEnds() {
    for (int link = 0; link < network.linkCount; link++) {
      int market = network.marketOf(link);
      from[link] = numbering.output(network.seller[link]);
      to[link] = market >= 0 ? market : numbering.input(network.buyer[link], 0);
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      Set<String> inputs = network.products.inputsOf(firm).keySet();
      if (inputs.size() > 1) {
        sortByProduct(network.incoming[firm], inputs, numbering.input(firm, 0), to);
      }
      Set<String> byproducts = network.firm(firm).byproducts().keySet();
      if (!byproducts.isEmpty()) {
        sortByProduct(network.outgoing[firm], byproducts, numbering.byproduct(firm, 0), from);
      }
    }
  }

  private void sortByProduct(int[] links, Set<String> products, int firstBalance, int[] ends) {
    Map<String, Integer> balances = new HashMap<>();
    products.forEach(product -> balances.put(product, firstBalance + balances.size()));
    for (int link : links) {
      ends[link] = balances.getOrDefault(network.products.carriedBy(link), ends[link]);
    }
  }

  private void addWork(Columns columns, int firm) {
    boolean resells = network.resells(firm);
    columns.add(resells ? numbering.input(firm, 0) : NONE, numbering.output(firm));
    int balance = numbering.input(firm, 0);
    if (resells) {
      balance++;
    } else {
      for (double units : network.products.inputsOf(firm).values()) {
        columns.addEntry(balance++, -units);
      }
    }
    for (double units : network.firm(firm).byproducts().values()) {
      kind[balance] = Kind.BYPRODUCT;
      columns.addEntry(balance++, units);
    }
    addUses(columns, network.firm(firm).uses());
  }

  private void addMix(Columns columns, SourcingShares.Mix mix) {
    kind[mix.tally()] = Kind.SINK;
    columns.add(NONE, mix.tally());
    for (int i = 0; i < mix.links().length; i++) {
      if (mix.shares()[i] > 0) {
        columns.addEntry(network.shares.quotaOf(mix.links()[i]), -mix.shares()[i]);
      }
    }
  }

  private void addUses(Columns columns, Map<String, Double> uses) {
    uses.forEach((id, units) -> columns.addEntry(numbering.resource(id), -units));
  }

  private int[][] named(int count, IntFunction<Map<String, Double>> terms, int firstAgent) {
    int[][] named = new int[count][];
    for (int i = 0; i < count; i++) {
      Set<String> ids = terms.apply(i).keySet();
      named[i] = new int[ids.size()];
      int position = 0;
      for (String id : ids) {
        named[i][position++] = network.agent(id) - firstAgent;
      }
    }
    return named;
  }

  private int[] cournotOwners() {
    Map<String, Integer> owners = new HashMap<>();
    int[] ownerOf = new int[network.linkCount];
    for (int link = 0; link < network.linkCount; link++) {
      Firm firm = network.firm(network.seller[link]);
      ownerOf[link] =
          network.marketOf(link) >= 0 && firm.conduct() == Firm.Conduct.COURNOT
              ? owners.computeIfAbsent(firm.ownerOrSelf(), key -> owners.size())
              : NONE;
    }
    return ownerOf;
  }
}
