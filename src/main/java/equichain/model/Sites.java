package equichain.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The names that stand for several objects: a site for its firms, markets and resources, and a lane
 * such as {@code Plant->Depot} for the links between two sites. It takes a model that may be
 * faulty.
 */
@Internal
public final class Sites {
  private final Map<String, List<String>> parts = new LinkedHashMap<>();
  private final Map<String, String> siteById = new HashMap<>();
  private final Set<String> stores = new HashSet<>();
  private final Set<String> limitedBySite = new HashSet<>();

  public Sites(Model model) {
    model.firms().forEach(firm -> add(firm.id(), firm.site()));
    model.markets().forEach(market -> add(market.id(), market.site()));
    model.resources().forEach(resource -> add(resource.id(), resource.site()));
    if (!isEmpty()) {
      findStoresAndLanes(model);
      findLimited(model);
    }
  }

  private void add(String id, @Nullable String site) {
    if (site != null) {
      siteById.put(id, site);
      parts.computeIfAbsent(site, key -> new ArrayList<>()).add(id);
    }
  }

  private void findStoresAndLanes(Model model) {
    Set<String> sellOutside = new HashSet<>();
    Set<List<String>> received = new HashSet<>();
    for (Link link : model.links()) {
      String from = siteOf(link.from());
      String to = siteOf(link.to());
      if (!from.equals(to)) {
        sellOutside.add(link.from());
        received.add(List.of(link.to(), Objects.toString(link.product(), "")));
        if (!from.equals(link.from()) || !to.equals(link.to())) {
          String lane = from + "->" + to + (link.mode() == null ? "" : ":" + link.mode());
          parts.computeIfAbsent(lane, key -> new ArrayList<>()).add(link.id());
        }
      }
    }
    for (Firm firm : model.firms()) {
      if (firm.site() != null
          && firm.product() != null
          && received.contains(List.of(firm.id(), firm.product()))
          && !sellOutside.contains(firm.id())
          && firm.cost().equals(Cost.NONE)
          && firm.capacity() == Double.POSITIVE_INFINITY) {
        stores.add(firm.id());
      }
    }
  }

  private void findLimited(Model model) {
    Set<String> limits =
        model.resources().stream()
            .filter(resource -> resource.site() != null && Double.isFinite(resource.capacity()))
            .map(Resource::id)
            .collect(Collectors.toSet());
    for (Firm firm : model.firms()) {
      if (firm.uses().keySet().stream()
          .anyMatch(used -> limits.contains(used) && siteOf(used).equals(firm.site()))) {
        limitedBySite.add(firm.id());
      }
    }
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** The names of all sites and lanes. */
  public Set<String> names() {
    return Collections.unmodifiableSet(parts.keySet());
  }

  /** The ids that a name stands for: the parts of a site or lane, or else the name itself. */
  public List<String> idsOf(String name) {
    return parts.getOrDefault(name, List.of(name));
  }

  /** The ids that an effect's targets stand for. */
  public List<String> targetsOf(Effect effect) {
    return effect.targets().stream().flatMap(name -> idsOf(name).stream()).toList();
  }

  /** An object's site, or else its own id. */
  public String siteOf(String id) {
    return siteById.getOrDefault(id, id);
  }

  /** Whether a firm only takes in goods for the other firms of its site. */
  public boolean isStore(String id) {
    return stores.contains(id);
  }

  /** Whether a share of its site's capacity holds a firm back, with no capacity of its own. */
  public boolean needsNoCapacity(String id) {
    return isStore(id) || limitedBySite.contains(id);
  }
}
