package equichain;

import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Foresight;
import equichain.model.Inventory;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** {@link RandomEconomies} with lead times, inventories, waiting buyers and events in time. */
public final class RandomTimes {
  private RandomTimes() {}

  /** Its events may come with notice, outlast what is expected, fade out, or delay a link. */
  public static Model of(long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    Model model = inTime(RandomEconomies.of(seed), random, true);
    List<Disruption> events = new ArrayList<>();
    for (Disruption disruption : model.disruptions().subList(0, 2)) {
      Disruption.Scripted event = (Disruption.Scripted) disruption;
      String link = model.links().get(random.nextInt(model.links().size())).id();
      boolean delays = random.nextInt(5) == 0;
      events.add(
          new Disruption.Scripted(
                  event.id(),
                  delays ? List.of(Effect.on(link).withDelay(2)) : event.effects(),
                  event.at(),
                  event.duration(),
                  !delays && random.nextInt(4) == 0 ? 3 : 0)
              .withForesight(
                  new Foresight(
                      random.nextInt(3) == 0 ? 2 : 0, random.nextInt(4) == 0 ? 2.0 : null)));
    }
    return model.toBuilder()
        .disruptions(events)
        .simulation(Settings.builder().periods(24).build())
        .build();
  }

  /**
   * A linear programme in which nothing is paid for holding, with one closure known from the start.
   */
  public static Model linear(long seed, int periods) {
    SplittableRandom random = new SplittableRandom(~seed);
    Model model = inTime(RandomEconomies.linear(seed), random, false);
    String firm = model.firms().get(random.nextInt(model.firms().size())).id();
    int at = random.nextInt(4);
    Disruption closure =
        new Disruption.Scripted(
                "closure",
                List.of(Effect.on(firm).withCapacity(0)),
                at,
                RandomValue.of(1 + random.nextInt(5)),
                0)
            .withForesight(new Foresight(at, null));
    return model.toBuilder()
        .disruptions(List.of(closure))
        .simulation(Settings.builder().periods(periods).build())
        .build();
  }

  private static Model inTime(Model steady, SplittableRandom random, boolean withCharges) {
    Model plain =
        steady.toBuilder()
            .firms(
                steady.firms().stream().map(firm -> firm.toBuilder().stock(null).build()).toList())
            .build();
    List<Inventory> inventories = new ArrayList<>();
    List<Firm> firms = new ArrayList<>();
    for (Firm firm : plain.firms()) {
      firms.add(firm.toBuilder().leadTime(random.nextInt(4) == 0 ? 1 : 0).build());
      if (inventories.isEmpty() || random.nextInt(3) == 0) {
        inventories.add(
            Inventory.builder(firm.id())
                .input(
                    firm.inputs().isEmpty() || random.nextBoolean() ? null : Inventory.EACH_INPUT)
                .cover(random.nextDouble(0.5, 3))
                .holdingCost(
                    withCharges && random.nextBoolean() ? 0.01 * firm.cost().linear().mean() : 0)
                .build());
      }
    }
    List<Market> markets = new ArrayList<>();
    for (Market market : plain.markets()) {
      markets.add(
          withCharges && market.demand() instanceof Demand.Fixed fixed && random.nextBoolean()
              ? market.toBuilder().demand(fixed.withWaitingCost(0.1 * fixed.maxPrice())).build()
              : market);
    }
    return plain.toBuilder()
        .firms(firms)
        .markets(markets)
        .links(
            plain.links().stream()
                .map(link -> link.toBuilder().leadTime(Math.max(0, random.nextInt(-2, 3))).build())
                .toList())
        .inventories(inventories)
        .build();
  }
}
