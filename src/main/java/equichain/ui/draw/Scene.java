package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.view.ProductClasses;
import equichain.view.ProductColours;
import equichain.view.TierLayout;
import java.awt.Color;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One picture of the network: what the portrayals and the legend draw from. */
@Internal
public final class Scene {
  static final int MOST_LINKS_DRAWN = 2500;

  /** Links beyond this number are drawn thinner and fainter. */
  private static final double FEW_LINKS = 80;

  private static final double WIDEST_LINK = 13;

  final Snapshot snapshot;
  final Reading now;
  final Network network;
  public final @Nullable Integer selected;
  public final Focus focus;

  /** From 1 for a small network towards 0 for a dense one. */
  final double airiness;

  final LinkWidths widths;

  /** The share of a period by which goods are drawn short of their place, as they glide there. */
  final double lag;

  private final Style style;

  /** The links that there is room for; null until it is asked. */
  private @Nullable BitSet roomFor;

  /** What all pictures of one run share. */
  record Style(TierLayout tiers, ProductColours colours, LinkWidths widths) {}

  Scene(Snapshot snapshot, Style style, @Nullable Integer selected, Focus focus, double lag) {
    this.snapshot = snapshot;
    this.style = style;
    this.selected = selected;
    this.focus = focus;
    this.lag = lag;
    widths = style.widths();
    now = snapshot.now();
    network = now.network;
    airiness = Math.min(1, Math.sqrt(FEW_LINKS / Math.min(network.linkCount, MOST_LINKS_DRAWN)));
  }

  /** Other links are drawn only if they stand out. */
  boolean hasRoomFor(int link) {
    if (network.linkCount <= MOST_LINKS_DRAWN) {
      return true;
    }
    if (roomFor == null) {
      BitSet chosen = new BitSet();
      int each = Math.max(1, MOST_LINKS_DRAWN / style.tiers().column(network.firmCount));
      IntStream.range(0, network.linkCount)
          .filter(other -> focus.has(network.agentCount() + other))
          .boxed()
          .collect(Collectors.groupingBy(other -> style.tiers().column(network.buyer[other])))
          .values()
          .forEach(links -> keepLargest(links, each, chosen));
      roomFor = chosen;
    }
    return roomFor.get(link);
  }

  boolean coloursProducts() {
    return style.colours().areInUse() && style.colours().products().size() > 1;
  }

  /** Of the product that an object makes, carries or buys. */
  Color colourOf(int object) {
    return coloursProducts()
        ? new Color(style.colours().of(ProductClasses.productOf(network, object)))
        : Theme.FLOW;
  }

  /** Each column keeps its own largest, or one with many small links would seem cut off. */
  private void keepLargest(List<Integer> links, int count, BitSet chosen) {
    links.stream()
        .sorted(Comparator.comparingDouble(link -> -widths.share(link, now.state.flow[link])))
        .limit(count)
        .forEach(chosen::set);
  }

  float widthOf(int link) {
    return width(widths.share(link, now.state.flow[link]));
  }

  /** In proportion to a flow's share of the large one, up to three times that. */
  float width(double share) {
    // Among many products, most links are the largest of their own, and would blot each other out.
    double room =
        widths.goods.areSeveral() ? 0.06 + 0.54 * airiness * airiness : 0.25 + 0.75 * airiness;
    return (float) Math.max(0.5, WIDEST_LINK * room * Math.min(3, share));
  }

  /** Whether a firm or link uses the selected resource. */
  boolean usesSelection(int object) {
    return selected != null
        && network.isResource(selected)
        && (object < network.firmCount || network.isLink(object))
        && network.structure.units(network.activity(object), network.balance(selected)) != 0;
  }

  public boolean isSelected(int object) {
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
