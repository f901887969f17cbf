package equichain.ui;

import equichain.economy.Network;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One picture of the network: what the portrayals and the legend draw from. */
final class Scene {
  static final int MOST_LINKS_DRAWN = 2500;

  /** Links beyond this number are drawn thinner and fainter. */
  private static final double FEW_LINKS = 80;

  private static final double WIDEST_LINK = 13;

  final Snapshot snapshot;
  final Reading now;
  final Network network;
  final Geometry geometry;
  final @Nullable Integer selected;

  /** From 1 for a small network towards 0 for a dense one. */
  final double airiness;

  final LinkWidths widths;

  /** The links that there is room for. Others are drawn only if they stand out. */
  final BitSet roomFor = new BitSet();

  Scene(Snapshot snapshot, Geometry geometry, @Nullable Integer selected, LinkWidths widths) {
    this.snapshot = snapshot;
    this.geometry = geometry;
    this.selected = selected;
    this.widths = widths;
    now = snapshot.now();
    network = now.network;
    int drawn = Math.min(network.linkCount, MOST_LINKS_DRAWN);
    airiness = Math.min(1, Math.sqrt(FEW_LINKS / drawn));
    if (drawn < network.linkCount) {
      int columns = geometry.column(network.firmCount);
      IntStream.range(0, network.linkCount)
          .boxed()
          .collect(Collectors.groupingBy(link -> geometry.column(network.buyer[link])))
          .values()
          .forEach(links -> keepLargest(links, Math.max(1, MOST_LINKS_DRAWN / columns)));
    } else {
      roomFor.set(0, network.linkCount);
    }
  }

  /** Each column keeps its own largest, or one with many small links would seem cut off. */
  private void keepLargest(List<Integer> links, int count) {
    links.stream()
        .sorted(Comparator.comparingDouble(link -> -widths.share(link, now.state.flow[link])))
        .limit(count)
        .forEach(roomFor::set);
  }

  float widthOf(int link) {
    return width(widths.share(link, now.state.flow[link]));
  }

  /** In proportion to a flow's share of the large one, up to three times that. */
  float width(double share) {
    // Among many products, most links are the largest of their own, and would blot each other out.
    double room =
        widths.goods.areSeveral() ? 0.06 + 0.94 * airiness * airiness : 0.25 + 0.75 * airiness;
    return (float) Math.max(0.5, WIDEST_LINK * room * Math.min(3, share));
  }

  /** Whether a firm or link uses the selected resource. */
  boolean usesSelection(int object) {
    return selected != null
        && network.isResource(selected)
        && (object < network.firmCount || network.isLink(object))
        && network.structure.units(network.activity(object), network.balance(selected)) != 0;
  }

  boolean isSelected(int object) {
    return selected != null && selected == object;
  }

  /** Whether a link, one of its ends or one of its resources is selected. */
  boolean touchesSelection(int link) {
    return isSelected(network.agentCount() + link)
        || usesSelection(network.agentCount() + link)
        || isSelected(network.seller[link])
        || isSelected(network.buyer[link]);
  }
}
