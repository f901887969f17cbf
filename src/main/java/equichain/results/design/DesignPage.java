package equichain.results.design;

import equichain.design.Plan;
import equichain.design.ResilientDesign;
import equichain.design.SingleChainDesign;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Model;
import equichain.model.Scenario;
import equichain.results.Fields;
import equichain.results.page.Excerpt;
import equichain.results.page.NetworkSnapshot;
import equichain.results.page.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The data for the pages of {@code design}: the choices, drawn on the network of candidates. */
final class DesignPage {
  private static final int MOST_DRAWINGS = 40;

  private final Terms terms;
  private final Network network;
  private final Scales scales;
  private final Map<String, Integer> linkById = new HashMap<>();

  DesignPage(Model model) {
    terms = Terms.of(model);
    network = terms.network;
    scales = Scales.of(terms);
    for (int link = 0; link < network.linkCount; link++) {
      linkById.put(network.link(link).id(), link);
    }
  }

  Fields singleChain(SingleChainDesign design) {
    State chosen = new State(network.structure);
    ship(design.links(), design.demand(), chosen);
    State ever = chosen.copy();
    design.ranges().forEach(range -> ship(range.links(), design.demand() / Rows.MOST, ever));
    Excerpt excerpt = new Excerpt(terms, ever);
    return new Fields()
        .put("network", excerpt.fields())
        .put("snapshot", NetworkSnapshot.of(excerpt, terms, chosen, scales).fields())
        .put(
            "design",
            Fields.of(design).without("network").put("ranges", Rows.first(design.ranges())));
  }

  private void ship(List<String> links, double quantity, State state) {
    for (String id : links) {
      int link = Objects.requireNonNull(linkById.get(id));
      state.flow[link] += quantity;
      state.flow[network.activity(network.seller[link])] += quantity;
    }
  }

  Fields resilient(ResilientDesign design, List<ComparedPlan> compared) {
    Plan plan = design.plan();
    Map<Integer, Plan.Path> paths =
        plan.paths().stream().collect(Collectors.toMap(Plan.Path::id, path -> path));
    State ever = new State(network.structure);
    plan.paths().forEach(path -> ship(path.links(), 1, ever));
    Excerpt excerpt = new Excerpt(terms, ever);
    List<Fields> drawings = new ArrayList<>();
    for (Plan.ScenarioOutcome outcome :
        Rows.keep(MOST_DRAWINGS, plan.scenarios(), Plan.ScenarioOutcome::probability)) {
      Scenario scenario = new Scenario(outcome.id(), outcome.probability(), outcome.effects());
      NetworkSnapshot snapshot =
          NetworkSnapshot.of(excerpt, terms.in(scenario), deliveries(outcome, paths), scales);
      drawings.add(row(outcome).put("snapshot", snapshot.fields()));
    }
    Set<String> opened = Set.copyOf(plan.firms());
    return new Fields()
        .put("network", excerpt.fields())
        .put("owner", design.owner())
        .put("sampling", design.sampling())
        .put(
            "choices",
            Arrays.stream(excerpt.agents)
                .mapToObj(network::id)
                .map(id -> choice(plan, id).put("opened", opened.contains(id)))
                .toList())
        .put("drawings", drawings)
        .put("served", plan.markets().size())
        .put("withStock", plan.stock().values().stream().filter(units -> units > 0).count())
        .put("plans", compared.stream().map(DesignPage::row).toList())
        .put(
            "opened",
            Rows.largest(
                plan.firms(), id -> plan.capacity().getOrDefault(id, 0.0), id -> choice(plan, id)))
        .put("paths", Rows.first(plan.paths()))
        .put("markets", Rows.largest(plan.marketStatistics(), market -> market.supply().mean()))
        .put(
            "scenarios",
            Rows.largest(plan.scenarios(), Plan.ScenarioOutcome::probability, DesignPage::row));
  }

  /** What the owner ships in a scenario. Stock travels only its path's last link. */
  private State deliveries(Plan.ScenarioOutcome outcome, Map<Integer, Plan.Path> paths) {
    State state = new State(network.structure);
    for (Plan.MarketOutcome market : outcome.markets()) {
      state.price[network.agent(market.id()) - network.firmCount] = market.price();
      for (Plan.Delivery delivery : market.deliveries()) {
        List<String> links = Objects.requireNonNull(paths.get(delivery.path())).links();
        ship(
            links.subList(delivery.fromStock() ? links.size() - 1 : 0, links.size()),
            delivery.quantity(),
            state);
      }
    }
    return state;
  }

  private static Fields choice(Plan plan, String firm) {
    return new Fields()
        .put("id", firm)
        .put("capacity", plan.capacity().get(firm))
        .put("stock", plan.stock().get(firm));
  }

  private static Fields row(Plan.ScenarioOutcome outcome) {
    return Fields.of(outcome).without("markets", "effects");
  }

  private static Fields row(ComparedPlan compared) {
    Plan plan = compared.plan();
    return new Fields()
        .put("name", compared.title())
        .put("status", plan.status())
        .put("gap", plan.gap())
        .put("policies", plan.policies())
        .put("profit", plan.profit())
        .put("marketShare", plan.marketShare());
  }
}
