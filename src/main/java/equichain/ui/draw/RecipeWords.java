package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.results.Summary;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Wording;
import equichain.view.Loads;
import equichain.view.ProductClasses;
import equichain.view.RecipeEntry;
import equichain.view.RecipeEntry.Kind;
import equichain.view.ScarceInput;
import equichain.view.Shortages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sentences about recipes and resources, for captions and explanations. */
@Internal
public final class RecipeWords {
  private RecipeWords() {}

  /** What a unit of a firm or link takes and yields. A plain reseller has nothing to tell. */
  public static List<String> recipe(Network network, int object) {
    List<RecipeEntry> entries = RecipeEntry.of(network, object);
    List<String> sentences = new ArrayList<>();
    if (object < network.firmCount && !network.resells(object)) {
      String product = ProductClasses.productOf(network, object);
      String unit = product == null ? "A unit" : "A unit of " + product;
      list(sentences, unit + " takes ", entries, Kind.INPUT);
    }
    list(sentences, "Each unit also yields ", entries, Kind.BYPRODUCT);
    list(sentences, "Each unit uses ", entries, Kind.RESOURCE);
    return sentences;
  }

  private static void list(
      List<String> sentences, String opening, List<RecipeEntry> entries, Kind kind) {
    List<String> items =
        entries.stream()
            .filter(entry -> entry.kind() == kind)
            .map(entry -> Summary.number(entry.units()) + " × " + entry.label())
            .toList();
    if (!items.isEmpty()) {
      sentences.add(opening + Wording.few(items) + ".");
    }
  }

  /** What a firm or link that is stopped can get none of. */
  public static String missing(Reading now, int object) {
    return Wording.few(now.loads.missing(object).stream().map(RecipeEntry::label).toList());
  }

  /** The named inputs and the resources that hold a firm or link back. */
  public static List<String> shortages(Reading now, int object) {
    List<RecipeEntry> entries =
        RecipeEntry.of(now.network, object).stream().filter(RecipeEntry::isNamed).toList();
    if (entries.isEmpty()) {
      return List.of();
    }
    Shortages shortages = new Shortages(now.loads);
    List<String> names =
        entries.stream().filter(shortages::holdsBack).map(RecipeEntry::name).toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "Its growth is limited by "
                + Wording.few(names)
                + ", of which there is none to spare.");
  }

  /** The input that holds a firm back in a plan; null if none does. */
  public static @Nullable RecipeEntry scarcest(Reading now, int object) {
    return now.isPlanned() && object < now.network.firmCount
        ? ScarceInput.of(now.loads, now.usual, object)
        : null;
  }

  public static List<String> heldBack(Reading now, int firm) {
    RecipeEntry entry = scarcest(now, firm);
    if (entry == null) {
      return List.of();
    }
    double dust = now.dust.priceAt(entry.balance());
    return List.of(
        "It makes less than its usual "
            + Wording.brief(now.usual.throughput(firm), 0)
            + ", held back by "
            + entry.label()
            + ": a unit is worth "
            + now.money(now.state.price[entry.balance()], dust)
            + ", and usually "
            + now.money(now.usual.price[entry.balance()], dust)
            + ".");
  }

  /** What a firm stands still for lack of; null if it works, or is idle for another reason. */
  static @Nullable String lacking(Reading now, int agent) {
    if (now.loads.isStopped(agent)) {
      return missing(now, agent);
    }
    RecipeEntry entry = now.isIdle(agent) ? scarcest(now, agent) : null;
    return entry != null
            && now.stores != null
            && now.stores.onHand[entry.balance()] <= now.dust.flowAt(entry.balance())
        ? entry.label()
        : null;
  }

  public static List<String> resource(Reading now, int resource) {
    Network network = now.network;
    List<String> users =
        Arrays.stream(Loads.usersOf(network, resource)).mapToObj(network::id).toList();
    return List.of(
        users.isEmpty() ? "Nothing uses it." : "It is used by " + Wording.few(users) + ".",
        limit(now, resource));
  }

  private static String limit(Reading now, int resource) {
    double capacity = now.capacity(resource);
    if (capacity == 0) {
      return "It is closed, which stops all that use it.";
    }
    if (now.isFull(resource)) {
      double price = now.state.price[now.network.balance(resource)];
      return "Its capacity binds: one more unit would earn "
          + now.money(price, now.dust.price(resource))
          + ". Nobody pays this price; its users keep the rent.";
    }
    return Double.isFinite(capacity) ? "Its capacity does not bind." : "Its capacity has no limit.";
  }
}
