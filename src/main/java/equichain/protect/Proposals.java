package equichain.protect;

import static equichain.protect.ChangeText.add;
import static equichain.protect.ChangeText.rounded;
import static equichain.protect.ChangeText.text;

import equichain.equilibrium.Solver;
import equichain.exposure.Exposure;
import equichain.exposure.ExposureResult.Entry;
import equichain.io.RemediedModels;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Model;
import equichain.model.OrderPolicy;
import equichain.model.Outcome;
import equichain.model.Remedy;
import equichain.model.Sites;
import equichain.model.Spelling;
import equichain.model.Stock;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Makes up inventory and spare capacity at a model's largest exposures. */
final class Proposals {
  /** So many of the largest exposures get proposals. */
  private static final int EXPOSURES = 3;

  private final Model model;
  private final Request request;
  private final Outcome usual;

  record Idea(Remedy remedy, String exposure, Proposal.Outage outage) {}

  Proposals(Model model, Request request) {
    this.model = model;
    this.request = request;
    usual = Solver.solve(model).outcome();
  }

  List<Idea> ideas(Set<String> faults, Set<String> warnings) {
    RemediedModels models = new RemediedModels(model);
    List<Idea> ideas = new ArrayList<>();
    List<Entry> all = exposure(model).onProgress(request.progress()).execute().exposures();
    all.stream()
        .filter(entry -> !entry.sound())
        .forEach(
            entry ->
                faults.add(
                    "no proposal could be made for "
                        + entry.id()
                        + ", since its closure could not be played; see exposure"));
    for (Entry entry : all.stream().filter(one -> one.harm() > 0).limit(EXPOSURES).toList()) {
      for (Remedy remedy : remediesFor(entry.id(), entry.periods()).toList()) {
        Model changed = models.ifPossible(List.of(remedy));
        if (changed == null) {
          warnings.add(
              "the proposal "
                  + Spelling.quote(remedy.id())
                  + " is left out, since this model cannot have it");
        } else {
          Entry again = exposure(changed).only(entry.id()).execute().exposures().get(0);
          if (!again.sound()) {
            faults.add(
                "with the proposal "
                    + Spelling.quote(remedy.id())
                    + ", the closure of "
                    + entry.id()
                    + " could not be played");
          }
          double saved = entry.harm() - again.harm();
          double avoided = Math.abs(saved) < Tolerance.FINE_DUST * entry.harm() ? 0 : saved;
          ideas.add(
              new Idea(
                  remedy, entry.id(), new Proposal.Outage(entry.periods(), entry.harm(), avoided)));
        }
      }
    }
    return ideas;
  }

  private Exposure exposure(Model of) {
    Exposure exposure = Exposure.of(of).threads(request.threads()).checks(0);
    return request.owner() == null ? exposure : exposure.owner(request.owner());
  }

  private Stream<Remedy> remediesFor(String id, double outage) {
    Sites sites = new Sites(model);
    return Stream.concat(
        model.firms().stream()
            .filter(
                firm ->
                    firm.siteOrSelf().equals(id)
                        && !sites.isStore(firm.id())
                        && usual.firm(firm.id()).throughput() > 0)
            .flatMap(firm -> Stream.of(inventory(firm, outage), Standby.of(firm, model, usual))),
        model.resources().stream()
            .filter(
                resource ->
                    sites.siteOf(resource.id()).equals(id)
                        && usual.resource(resource.id()).used() > 0)
            .map(resource -> Standby.of(resource, model, usual)));
  }

  /** By position where the id could be taken for a part of the change. */
  private static String path(String list, String id, int position) {
    return list + (id.contains("=") || id.startsWith("*") ? "[" + position + "]" : "." + id);
  }

  /** Enough more of its product to last the outage. A closed firm can still sell that. */
  private Remedy inventory(Firm firm, double outage) {
    double throughput = usual.firm(firm.id()).throughput();
    double more = rounded(throughput * outage);
    String id = "hold " + text(more) + " more units at " + firm.id();
    if (!model.isInTime()) {
      Stock stock = Objects.requireNonNullElse(firm.stock(), new Stock(0, 0, 0));
      String path = path("firms", firm.id(), model.firms().indexOf(firm)) + ".stock.";
      return Remedy.of(
          id,
          0,
          path + "units=" + text(stock.units() + more),
          path
              + "refillRate="
              + text(Math.max(stock.refillRate(), rounded(Standby.SHARE * throughput))));
    }
    for (Inventory held : model.inventories()) {
      if (held.firm().equals(firm.id()) && held.input() == null) {
        String path = path("inventories", firm.id(), model.inventories().indexOf(held));
        OrderPolicy policy = model.ordersByPolicies() ? held.policy() : null;
        if (policy instanceof OrderPolicy.MinMax rule) {
          return Remedy.of(
              id,
              0,
              path + ".policy.min=" + text(rule.min() + more),
              path + ".policy.max=" + text(rule.max() + more));
        }
        if (policy instanceof OrderPolicy.BaseStock rule && rule.level() != null) {
          return Remedy.of(id, 0, path + ".policy.level=" + text(rule.level() + more));
        }
        String target =
            held.cover() == null
                ? path + ".units=" + text(Objects.requireNonNull(held.units()) + more)
                : path + ".cover=" + text(held.cover() + outage);
        Double limit = held.limit();
        return limit == null
            ? Remedy.of(id, 0, target)
            : Remedy.of(id, 0, path + ".limit=" + text(limit + more), target);
      }
    }
    return Remedy.of(id, 0, add("inventories", Inventory.builder(firm.id()).units(more).build()));
  }
}
