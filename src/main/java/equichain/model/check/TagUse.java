package equichain.model.check;

import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Resource;
import equichain.model.Topology;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What carries one tag, as far as the factors of an effect care. */
final class TagUse {
  private boolean onMarket;
  private boolean onFirm;
  private boolean onLink;
  private boolean onFirmOrLink;
  private boolean onResource;
  private @Nullable String firstUncapped;

  /** The use of each tag, in the order of first use. */
  static Map<String, TagUse> in(Topology network) {
    Map<String, TagUse> uses = new LinkedHashMap<>();
    for (Firm firm : network.firms) {
      note(
          uses,
          firm.tags(),
          firm.id(),
          network.sites.needsNoCapacity(firm.id()) ? 0 : firm.capacity());
      firm.tags().forEach(tag -> of(uses, tag).onFirm = true);
    }
    for (Link link : network.links) {
      if (!link.tags().isEmpty()) {
        note(uses, link.tags(), link.id(), link.capacity());
        link.tags().forEach(tag -> of(uses, tag).onLink = true);
      }
    }
    for (Resource resource : network.resources) {
      for (String tag : resource.tags()) {
        TagUse use = of(uses, tag);
        use.onResource = true;
        use.noteCapacity(resource.id(), resource.capacity());
      }
    }
    for (Market market : network.markets) {
      for (String tag : market.tags()) {
        of(uses, tag).onMarket = true;
      }
    }
    return uses;
  }

  private static void note(
      Map<String, TagUse> uses, List<String> tags, String id, double capacity) {
    for (String tag : tags) {
      TagUse use = of(uses, tag);
      use.onFirmOrLink = true;
      use.noteCapacity(id, capacity);
    }
  }

  private void noteCapacity(String id, double capacity) {
    if (firstUncapped == null && capacity == Double.POSITIVE_INFINITY) {
      firstUncapped = id;
    }
  }

  private static TagUse of(Map<String, TagUse> uses, String tag) {
    return uses.computeIfAbsent(tag, unused -> new TagUse());
  }

  boolean isOnMarket() {
    return onMarket;
  }

  boolean isOnFirm() {
    return onFirm;
  }

  boolean isOnLink() {
    return onLink;
  }

  boolean isOnFirmOrLink() {
    return onFirmOrLink;
  }

  boolean isOnResource() {
    return onResource;
  }

  /** The id of a firm, link or resource that has the tag and no capacity, if there is one. */
  @Nullable String firstUncapped() {
    return firstUncapped;
  }
}
