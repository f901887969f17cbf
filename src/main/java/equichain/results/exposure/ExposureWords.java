package equichain.results.exposure;

import static equichain.results.Summary.number;

import equichain.exposure.ExposureResult;
import equichain.exposure.ExposureResult.Entry;
import equichain.exposure.ExposureResult.Kind;
import equichain.exposure.ExposureResult.Worst;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.model.UnitNames;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.study.Check.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences in which the summary and the report of {@code exposure} give their answer. */
final class ExposureWords {
  private static final int MOST_NAMED = 3;

  /** A supplier is named for being cheap only if its loss is at least this share of the largest. */
  private static final double NOTABLE = 0.1;

  private final ExposureResult result;
  private final UnitWords units;
  private final List<Entry> sound;

  ExposureWords(ExposureResult result, UnitNames units) {
    this.result = result;
    this.units = new UnitWords(units);
    sound = result.exposures().stream().filter(Entry::sound).toList();
  }

  /** The largest loss, what is not survived, and what is cheap to buy and dear to lose. */
  List<String> answer() {
    return sound.isEmpty()
        ? List.of("No closure could be worked out, so nothing is ranked.")
        : List.of(largest(), survival(), cheapest());
  }

  private String largest() {
    Entry first = sound.get(0);
    String known = sound.size() < result.exposures().size() ? " that could be worked out" : "";
    if (first.harm() <= 0) {
      return "No single closure" + known + " costs " + whom() + "anything.";
    }
    List<Entry> equals =
        sound.stream().skip(1).filter(one -> isSame(one.harm(), first.harm())).toList();
    return "The largest exposure"
        + known
        + " is "
        + name(first)
        + ": closing it for "
        + units.periods(first.periods())
        + (first.at() == null ? "" : " from " + units.period(first.at()))
        + " costs "
        + whom()
        + units.money(first.harm())
        + (equals.isEmpty()
            ? "."
            : ", as does closing "
                + names(equals.stream().map(ExposureWords::name).toList(), "or")
                + ".");
  }

  private String survival() {
    List<Entry> felt = sound.stream().filter(ExposureWords::isFelt).toList();
    if (felt.isEmpty()) {
      return "Service stays within 1% of normal through "
          + (sound.size() == 1
              ? "the closure."
              : "each of the " + number(sound.size()) + " closures.");
    }
    Entry gravest = felt.get(0);
    int survived = Objects.requireNonNull(gravest.timeToSurvive());
    String share = felt.size() == sound.size() ? "all " : number(felt.size()) + " of the ";
    return "Service falls by over 1% in "
        + (sound.size() == 1 ? "the closure" : share + number(sound.size()) + " closures")
        + ": the network "
        + (survived == 0
            ? "cannot last one " + units.period()
            : "can last " + units.periods(survived))
        + " without "
        + name(gravest)
        + (gravest.timeToRecover() == null
            ? "."
            : ", which takes " + units.periods(gravest.periods()) + " to recover.");
  }

  /** Whether it is closed for longer than can be survived. */
  static boolean isFelt(Entry entry) {
    return entry.timeToSurvive() != null && entry.timeToSurvive() < entry.periods();
  }

  private String cheapest() {
    double least = Math.max(0, NOTABLE * sound.get(0).harm());
    return sound.stream()
        .filter(one -> one.kind() == Kind.FIRM && one.harm() > least && paid(one) > 0)
        .max(Comparator.comparingDouble(one -> one.harm() / paid(one)))
        .map(
            one ->
                "For what it is paid, "
                    + one.id()
                    + " puts most at stake: its customers pay it "
                    + units.money(paid(one))
                    + " in "
                    + units.periods(one.periods())
                    + ", and losing it for that long costs "
                    + whom()
                    + units.money(one.harm())
                    + ".")
        .orElse("No firm among them stands out as cheap to buy from and dear to lose.");
  }

  private static double paid(Entry entry) {
    return entry.spend() == null ? 0 : entry.spend() * entry.periods();
  }

  String method() {
    return "Each closes alone and without notice, at mean costs and demand. The loss is that of"
        + " buyers and firms together, until the network has recovered. \"Survives\" is the longest"
        + " closure, in "
        + periods()
        + ", that keeps service within 1% of normal, and \"spend\" is what customers usually pay it in a "
        + units.period()
        + "."
        + (sound.stream().allMatch(entry -> entry.at() == null)
            ? ""
            : " \"From\" is its start: the worst in the cycle, unless --at sets it. \"Survives\" holds for every start that was tried.");
  }

  String worst(Worst worst) {
    if (worst.ids().isEmpty()) {
      return "No set of closures could be worked out.";
    }
    List<Entry> members = sound.stream().filter(one -> worst.ids().contains(one.id())).toList();
    double apart = members.stream().mapToDouble(Entry::harm).sum();
    String comparison =
        members.size() < 2 || members.size() < worst.ids().size()
            ? ""
            : isSame(members.get(0).harm(), worst.harm())
                ? ", no more than " + name(members.get(0)) + " alone"
                : ", against " + units.money(apart) + " one at a time";
    return "The worst "
        + worst.ids().size()
        + " to lose at once "
        + (worst.ids().size() == 1 ? "is " : "are ")
        + Summary.listed(worst.ids(), "and")
        + ": that costs "
        + whom()
        + units.money(worst.harm())
        + comparison
        + (worst.exact()
            ? ". Every set was played, " + number(worst.sets()) + " in all."
            : ". This is the worst of "
                + Summary.count(worst.sets() - worst.unsoundSets(), "set")
                + " that were played; a worse one may exist.");
  }

  String check() {
    boolean bySolver = result.engine() == Settings.Engine.SOLVER;
    String played =
        switch (result.engine()) {
          case SOLVER -> "The solver played the closures. ";
          case AGENTS -> "The agents played the closures. ";
          case POLICIES -> "In the closures, stores ordered by their policies. ";
        };
    if (result.checks().isEmpty()) {
      return played + "None was cross-checked.";
    }
    return played
        + (bySolver ? "The agents replayed " : "The solver checked ")
        + (result.engine() == Settings.Engine.POLICIES ? "the opening in replays of " : "")
        + number(result.checks().size())
        + ", the largest among them: "
        + Stream.of(Verdict.values())
            .filter(verdict -> count(verdict) > 0)
            .map(verdict -> number(count(verdict)) + " " + finding(verdict))
            .collect(Collectors.joining(", "))
        + "."
        + (bySolver ? largestGap() : "");
  }

  private String largestGap() {
    return result.checks().stream()
        .filter(one -> one.verdict() != Verdict.UNSETTLED)
        .map(ExposureResult.Replay::lossGap)
        .max(Double::compare)
        .map(gap -> " The losses differed by at most " + number(gap) + ".")
        .orElse("");
  }

  private long count(Verdict verdict) {
    return result.checks().stream().filter(one -> one.verdict() == verdict).count();
  }

  private static String finding(Verdict verdict) {
    return switch (verdict) {
      case MATCH -> "matched";
      case OTHER_EQUILIBRIUM -> "reached another equilibrium";
      case MISMATCH -> "did not match";
      case UNSETTLED -> "did not settle";
      case UNCHECKED -> "could not be checked";
    };
  }

  static String survives(Entry entry) {
    if (entry.timeToSurvive() == null) {
      return entry.sound() ? "any" : "-";
    }
    return number(entry.timeToSurvive()) + (entry.survivesLonger() ? " or more" : "");
  }

  private static boolean isSame(double one, double other) {
    return Math.abs(one - other) <= Tolerance.SAME_STATE * Math.abs(other);
  }

  private static String name(Entry entry) {
    return entry.kind() == Kind.TAG ? "the group " + entry.id() : entry.id();
  }

  private static String names(List<String> all, String joint) {
    return all.size() <= MOST_NAMED
        ? Summary.listed(all, joint)
        : "any of " + number(all.size()) + " others";
  }

  private String whom() {
    return result.owner() == null ? "" : result.owner() + " ";
  }

  private String periods() {
    return units.period().endsWith("s") ? units.period() : units.period() + "s";
  }
}
