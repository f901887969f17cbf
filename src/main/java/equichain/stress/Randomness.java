package equichain.stress;

import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Model;
import equichain.model.RandomValue;
import org.jspecify.annotations.Nullable;

/** What can differ between a model's replications. */
final class Randomness {
  private Randomness() {}

  static boolean inAnything(Model model) {

    return inDisruptions(model) || model.hasRandomValues() || model.playsByChance();
  }

  static boolean inDisruptions(Model model) {
    return model.effectiveDisruptions().stream().anyMatch(Randomness::in);
  }

  static boolean inDemand(Model model) {
    return model.markets().stream().anyMatch(market -> market.demand().level().isRandom());
  }

  private static boolean in(Disruption disruption) {
    if (disruption instanceof Disruption.Scripted scripted) {
      return in(scripted.duration()) || scripted.effects().stream().anyMatch(Randomness::in);
    }
    return !(disruption instanceof Disruption.RandomStream stream) || stream.rate() > 0;
  }

  private static boolean in(Effect effect) {
    return Effect.changes().stream()
        .anyMatch(change -> change.valueIn(effect) instanceof RandomValue value && in(value));
  }

  private static boolean in(@Nullable RandomValue value) {
    return value != null && value.isRandom();
  }
}
