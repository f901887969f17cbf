package equichain.results.run;

import equichain.economy.Network;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Says what an event did, and to what. */
record BlowWords(Network network, UnitWords units) {
  private static final int MOST_DEEDS = 3;
  private static final int MOST_NAMED = 3;

  /** What lasts as long as the event, as in "closed Cells and cut the capacity of Port to 20%". */
  String lasting(Event event) {
    List<String> deeds = new ArrayList<>();
    for (Event.Blow blow : event.blows()) {
      IntPredicate supplies = object -> !network.isMarket(object);
      IntPredicate ships = object -> supplies.test(object) && !network.isResource(object);
      if (blow.capacity() == 0) {
        tell(deeds, blow, supplies, "closed ", "");
      } else {
        scaled(deeds, blow, supplies, "the capacity of ", blow.capacity());
      }
      scaled(deeds, blow, ships, "the costs of ", blow.cost());
      scaled(deeds, blow, network::isMarket, "the demand of ", blow.demand());
      if (blow.duty() > 0) {
        tell(deeds, blow, network::isLink, "added a duty of " + share(blow.duty()) + " on ", "");
      }
      if (blow.surcharge() > 0) {
        tell(
            deeds,
            blow,
            ships,
            "added " + units.money(blow.surcharge()) + " a unit to the costs of ",
            "");
      }
      if (blow.delay() > 0) {
        tell(
            deeds,
            blow,
            ships,
            "delayed ",
            " by " + units.periods(Math.max(1, Math.round(blow.delay()))));
      }
    }
    return few(deeds, MOST_DEEDS, "more effect");
  }

  /** What it does once, as in "destroyed the goods at Plant". */
  String destroyed(Event event) {
    List<String> deeds = new ArrayList<>();
    for (Event.Blow blow : event.blows()) {
      if (blow.inventory() < 1) {
        String share = blow.inventory() == 0 ? "" : share(1 - blow.inventory()) + " of ";
        tell(
            deeds,
            blow,
            object -> object < network.firmCount,
            "destroyed " + share + "the goods at ",
            "");
      }
    }
    return few(deeds, MOST_DEEDS, "more effect");
  }

  private void scaled(
      List<String> deeds, Event.Blow blow, IntPredicate affected, String what, double factor) {
    if (factor != 1) {
      tell(
          deeds,
          blow,
          affected,
          (factor < 1 ? "cut " : "raised ") + what,
          " by " + share(Math.abs(factor - 1)));
    }
  }

  private void tell(
      List<String> deeds, Event.Blow blow, IntPredicate affected, String before, String after) {
    int[] objects = Arrays.stream(blow.objects()).filter(affected).toArray();
    if (objects.length > 0) {
      deeds.add(before + named(objects) + after);
    }
  }

  /** Links have long names, so many go by a tag that they share. */
  private String named(int[] objects) {
    Predicate<String> onAll =
        tag ->
            Arrays.stream(objects)
                .allMatch(one -> network.isLink(one) && network.tags(one).contains(tag));
    return network.tags(objects[0]).stream()
        .filter(onAll.and(tag -> objects.length > MOST_NAMED))
        .findFirst()
        .map(tag -> Summary.count(objects.length, "link") + " tagged '" + tag + "'")
        .orElseGet(
            () -> few(Arrays.stream(objects).mapToObj(network::id).toList(), MOST_NAMED, "other"));
  }

  private static String share(double share) {
    return Responses.amount(100 * share) + "%";
  }

  private static String few(List<String> all, int most, String noun) {
    List<String> shown = new ArrayList<>(all.subList(0, Math.min(most, all.size())));
    if (all.size() > most) {
      shown.add(Summary.count(all.size() - most, noun));
    }
    return shown.isEmpty() ? "" : Summary.listed(shown, "and");
  }
}
