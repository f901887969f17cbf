package equichain;

import equichain.equilibrium.Solver;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.RandomValue;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Gives a random model some of a company's terms, at sizes that fit its own opening. */
public final class RandomTerms {
  /** What can be added. */
  public enum Term {
    CONTRACTS,
    SHARES,
    DUTIES,
    SPOILAGE
  }

  private RandomTerms() {}

  public static Model all(Model plain, long seed) {
    return add(plain, seed, Set.of(Term.values()));
  }

  public static Model add(Model plain, long seed, Set<Term> terms) {
    SplittableRandom random = new SplittableRandom(seed * 31 + 7);
    Outcome usual = Solver.solve(plain).outcome();
    Topology network = Topology.of(plain);
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < plain.links().size(); i++) {
      Link.Builder link = plain.links().get(i).toBuilder();
      boolean toFirm = network.buyer[i] != Topology.NONE;
      if (terms.contains(Term.CONTRACTS) && toFirm && random.nextBoolean()) {
        link.price(Math.abs(usual.links().get(i).price()) * random.nextDouble(0.8, 1.3));
      }
      if (terms.contains(Term.SHARES) && random.nextInt(3) > 0) {
        link.share(random.nextDouble(1, 9));
      }
      if (terms.contains(Term.DUTIES) && random.nextInt(3) == 0) {
        link.duty(random.nextDouble(0.02, 0.4));
      }
      boolean maySpoil =
          toFirm || plain.firms().get(network.seller[i]).conduct() != Firm.Conduct.COURNOT;
      if (terms.contains(Term.SPOILAGE) && maySpoil && random.nextInt(3) == 0) {
        link.spoilage(random.nextDouble(0.01, 0.2));
      }
      links.add(link.build());
    }
    List<Inventory> inventories = new ArrayList<>();
    for (Inventory inventory : plain.inventories()) {
      double units = usual.firm(inventory.firm()).throughput();
      boolean spoils = terms.contains(Term.SPOILAGE) && inventory.input() == null && units > 1e-6;
      inventories.add(
          spoils
              ? inventory.toBuilder()
                  .cover(null)
                  .units(units)
                  .spoilage(random.nextInt(3) * 0.02)
                  .limit(random.nextBoolean() ? null : 1.5 * units)
                  .build()
              : inventory);
    }
    List<Disruption> events = new ArrayList<>(plain.effectiveDisruptions());
    if (terms.contains(Term.DUTIES)) {
      String taxed = links.get(random.nextInt(links.size())).id();
      events.add(
          new Disruption.Scripted(
              "tariff", List.of(Effect.on(taxed).withDuty(0.25)), 6, RandomValue.of(3), 0));
    }
    return plain.toBuilder().links(links).inventories(inventories).disruptions(events).build();
  }
}
