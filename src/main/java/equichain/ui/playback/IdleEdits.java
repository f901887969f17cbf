package equichain.ui.playback;

import equichain.model.Firm;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.check.ModelValidator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells when a changed attitude is one that no agent will respond to. */
final class IdleEdits {
  private IdleEdits() {}

  /** The reason as a sentence, or null if there is none. Both models have the same agents. */
  static @Nullable String between(Model before, Model after) {
    Stream<Optional<String>> firms =
        IntStream.range(0, after.firms().size())
            .filter(i -> !after.firms().get(i).risk().equals(before.firms().get(i).risk()))
            .mapToObj(after.firms()::get)
            .map(Firm::id)
            .map(id -> reason(before, after, "firms", id));
    Stream<Optional<String>> markets =
        IntStream.range(0, after.markets().size())
            .filter(k -> !after.markets().get(k).risk().equals(before.markets().get(k).risk()))
            .mapToObj(after.markets()::get)
            .map(Market::id)
            .map(id -> reason(before, after, "markets", id));
    return Stream.concat(firms, markets).flatMap(Optional::stream).findFirst().orElse(null);
  }

  /** Giving up an idle attitude changes as little as taking one up. */
  private static Optional<String> reason(Model before, Model after, String list, String id) {
    String place = list + "." + id + ".risk";
    return ModelValidator.whyIdle(after, place)
        .or(() -> ModelValidator.whyIdle(before, place))
        .map(warning -> warning.replaceFirst(";[^;]*$", ""))
        .map(cause -> "The attitude of " + id + cause.replaceFirst("^this", "") + ".");
  }
}
