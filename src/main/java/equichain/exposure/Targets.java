package equichain.exposure;

import equichain.exposure.ExposureResult.Kind;
import equichain.model.Limits;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Sites;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** All that can be closed in a model, by name. */
final class Targets {
  static final int USUAL_PERIODS = 10;
  private static final String TAG_PREFIX = "tag:";

  private final Model model;
  private final int usualPeriods;
  private final Map<String, Target> byName = new LinkedHashMap<>();

  /** The parts of sites, and lanes between them, which close by themselves only when named. */
  private final Set<String> unlisted = new HashSet<>();

  private final Set<String> tags = new LinkedHashSet<>();

  /** What has no time to recover closes for the usual periods. */
  Targets(Model model, int usualPeriods) {
    this.model = model;
    this.usualPeriods = usualPeriods;
    model.firms().forEach(one -> add(one.id(), Kind.FIRM, one.timeToRecover(), one.tags()));
    model.resources().forEach(one -> add(one.id(), Kind.RESOURCE, one.timeToRecover(), one.tags()));
    model.links().forEach(one -> add(one.id(), Kind.LINK, one.timeToRecover(), one.tags()));
    addSites();
    for (String tag : tags) {
      String name = tag;
      while (byName.containsKey(name)) {
        name = TAG_PREFIX + name;
      }
      byName.put(name, new Target(tag, name, Kind.TAG, null, usualPeriods));
    }
  }

  /** A site counts as one firm, and takes as long to recover as its slowest part. */
  private void addSites() {
    Sites sites = new Sites(model);
    for (String name : sites.names()) {
      List<Target> parts =
          sites.idsOf(name).stream().map(byName::get).filter(Objects::nonNull).toList();
      if (parts.isEmpty() || byName.containsKey(name)) {
        continue;
      }
      Kind kind = parts.get(0).kind();
      Double slowest =
          parts.stream()
              .map(Target::timeToRecover)
              .filter(Objects::nonNull)
              .max(Double::compare)
              .orElse(null);
      add(name, kind, slowest, List.of());
      unlisted.addAll(kind == Kind.LINK ? List.of(name) : sites.idsOf(name));
    }
  }

  private void add(String id, Kind kind, @Nullable Double timeToRecover, List<String> itsTags) {
    int periods = timeToRecover == null ? usualPeriods : (int) Math.ceil(timeToRecover);
    byName.put(id, new Target(id, id, kind, timeToRecover, periods));
    tags.addAll(itsTags);
  }

  static int requirePeriods(int periods) {
    if (periods < 1 || periods > Limits.CLOSURE) {
      throw new ModelException(
          "for",
          "is " + periods + ", but a closure lasts from 1 to " + Limits.CLOSURE + " periods");
    }
    return periods;
  }

  List<Target> ofKinds(Set<Kind> kinds) {
    return byName.values().stream()
        .filter(target -> kinds.contains(target.kind()) && !unlisted.contains(target.name()))
        .toList();
  }

  /** Each text is one name, or else several with commas between them. */
  List<Target> named(String place, List<String> texts) {
    List<Target> found = new ArrayList<>();
    for (String text : texts) {
      for (String name : find(text) != null ? new String[] {text} : text.split(",", -1)) {
        Target target = find(name);
        target = target == null ? find(name.strip()) : target;
        if (target == null) {
          throw new ModelException(place, unknown(name.strip()));
        }
        if (found.contains(target)) {
          throw new ModelException(place, Spelling.quote(name) + " is named twice; name it once");
        }
        found.add(target);
      }
    }
    if (found.isEmpty()) {
      throw new ModelException(place, "names nothing; give an id or a tag");
    }
    return found;
  }

  private @Nullable Target find(String name) {
    Target target = byName.get(name);
    if (target != null || !name.startsWith(TAG_PREFIX)) {
      return target;
    }
    Target tag = byName.get(name.substring(TAG_PREFIX.length()));
    return tag != null && tag.kind() == Kind.TAG ? tag : null;
  }

  private String unknown(String name) {
    boolean ofMarkets =
        model.markets().stream()
            .anyMatch(
                one ->
                    one.id().equals(name) || name.equals(one.site()) || one.tags().contains(name));
    return ofMarkets
        ? Spelling.quote(name)
            + " names only markets, which have no capacity to lose; close the links into them"
        : "no firm, link, resource or tag is called "
            + Spelling.quote(name)
            + "; "
            + suggestion(name);
  }

  /** A table's column such as Site Name has become a tag. */
  private String suggestion(String name) {
    Pattern tag = Pattern.compile("(?iu).*name:" + Pattern.quote(name));
    return model.firms().stream()
        .filter(firm -> firm.tags().stream().anyMatch(tag.asMatchPredicate()))
        .map(firm -> Objects.requireNonNullElse(firm.site(), firm.id()))
        .findFirst()
        .map(id -> "did you mean " + Spelling.quote(id) + ", which has this name?")
        .orElseGet(() -> Spelling.suggest(name, byName.keySet()));
  }
}
