package equichain.economy;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.economy.scale.Fingerprint;
import equichain.economy.scale.Scales;
import equichain.economy.time.Forecast;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.economy.time.Plan;
import equichain.equilibrium.Solver;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A new array of numbers cannot be left out of comparisons, fingerprints or plans in silence. */
class EconomyNumbersTest {
  /** They tell the accounts what is only a charge, or how a draw scales, and decide nothing. */
  private static final Set<String> ONLY_FOR_ACCOUNTS =
      Set.of("zeros", "counted", "linearCharge", "quadraticCharge", "levelPerParameter");

  private final Terms terms = Terms.of(Cases.model("three-tier"));

  private record Numbers(Function<Economy, Object> holder, java.lang.reflect.Field field) {
    double[] in(Economy economy) throws IllegalAccessException {
      field.setAccessible(true);
      return (double[]) field.get(holder.apply(economy));
    }

    /** Gives it an array of its own, since several may share one of zeros. */
    void change(Economy economy) throws IllegalAccessException {
      double[] changed = in(economy).clone();
      changed[0] = 0.125;
      field.set(holder.apply(economy), changed);
    }
  }

  static Stream<Numbers> numbers() {
    Map<Class<?>, Function<Economy, Object>> holders =
        Map.of(
            Economy.class,
            one -> one,
            CostCurves.class,
            one -> one.costs,
            DemandCurves.class,
            one -> one.demand);
    return holders.keySet().stream()
        .flatMap(type -> Stream.of(type.getDeclaredFields()))
        .filter(field -> field.getType() == double[].class)
        .filter(field -> !ONLY_FOR_ACCOUNTS.contains(field.getName()))
        .map(field -> new Numbers(holders.get(field.getDeclaringClass()), field));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void aChangeIsSeen(Numbers numbers) throws IllegalAccessException {
    Terms changed = terms.under(new Factors(terms.network));
    Part all = terms.network.structure.parts.get(0);
    Scales scales = Scales.of(terms);
    assertThat(changed.economy.sameIn(all, terms.economy)).isTrue();
    numbers.change(changed.economy);
    assertThat(changed.economy.sameIn(all, terms.economy)).isFalse();
    assertThat(Fingerprint.of(changed, scales, null))
        .isNotEqualTo(Fingerprint.of(terms, scales, null));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void aPlanHasThemToo(Numbers numbers) throws IllegalAccessException {
    Scales scales = Scales.of(terms);
    Inventories inventories = new Inventories(terms.network);
    Outlook outlook =
        new Outlook(terms, Solver.solveInScales(terms, scales).state(), inventories, scales, null);
    Terms changed = terms.under(new Factors(terms.network));
    numbers.change(changed.economy);
    // Only a link into a market has a buyer cost.
    int toMarket = terms.network.into(0)[0];
    changed.economy.buyerBase[toMarket] = changed.economy.buyerBase[0];
    changed.economy.buyerSlope[toMarket] = changed.economy.buyerSlope[0];
    Forecast forecast = new Forecast(List.of(changed), Map.of(), 1);
    Plan plan = Plan.of(0, forecast, outlook.goods(), outlook, inventories, scales);
    assertThat(numbers.in(plan.economy)).contains(0.125);
  }
}
