package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.view.Groups;
import equichain.view.TierLayout;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The boxes of a grouped network, in pixels, and the links between them gathered into bundles. What
 * is out of focus is left out, and the selected agent has a box of its own.
 */
@Internal
public final class GroupDiagram {
  private static final double MARGIN = 26;
  private static final double WIDEST_BOX = 190;
  private static final double TALLEST_BOX = 36;

  public record Node(String title, List<Integer> members, Rectangle2D.Double box) {}

  record Bundle(LinkPath curve, List<Integer> links) {}

  record Column(String title, double left, double width) {}

  private record Ends(int from, int to) {}

  final List<Column> columns = new ArrayList<>();
  public final List<Node> nodes = new ArrayList<>();
  final List<Bundle> bundles = new ArrayList<>();

  GroupDiagram(Scene scene, TierLayout tiers, Groups groups, double width, double height) {
    Map<Integer, List<Groups.Box>> filled = new LinkedHashMap<>();
    for (int column = 0; column < tiers.columnCount(); column++) {
      List<Groups.Box> boxes = boxes(scene, tiers, groups, column);
      if (!boxes.isEmpty()) {
        filled.put(column, boxes);
      }
    }
    int gaps = Math.max(1, filled.size() - 1);
    double boxWidth = Math.min(WIDEST_BOX, (width - 2 * MARGIN) / (filled.size() + 0.45 * gaps));
    double step = (width - 2 * MARGIN - boxWidth) / gaps;
    filled.forEach(
        (column, boxes) -> {
          double left = MARGIN + columns.size() * step;
          int count = boxes.stream().mapToInt(box -> box.members().size()).sum();
          columns.add(new Column(tiers.title(column) + " (" + count + ")", left, boxWidth));
          place(boxes, left, boxWidth, height);
        });
    bundle(scene);
  }

  private static List<Groups.Box> boxes(Scene scene, TierLayout tiers, Groups groups, int column) {
    List<Groups.Box> boxes =
        new ArrayList<>(
            groups.boxes(column, agent -> scene.focus.has(agent) && !scene.isSelected(agent)));
    Integer selected = scene.selected;
    if (selected != null && !scene.network.isLink(selected) && tiers.column(selected) == column) {
      boxes.add(new Groups.Box(scene.network.id(selected), List.of(selected)));
      boxes.sort(Comparator.comparingDouble(box -> tiers.position(box.members().get(0))));
    }
    return boxes;
  }

  private void place(List<Groups.Box> boxes, double left, double width, double height) {
    double each = (height - Geometry.HEADING - 4) / boxes.size();
    double tall = Math.min(TALLEST_BOX, 0.86 * each);
    for (int i = 0; i < boxes.size(); i++) {
      double top = Geometry.HEADING + (i + 0.5) * each - tall / 2;
      Groups.Box box = boxes.get(i);
      nodes.add(
          new Node(box.title(), box.members(), new Rectangle2D.Double(left, top, width, tall)));
    }
  }

  private void bundle(Scene scene) {
    Network network = scene.network;
    Map<Integer, Integer> nodeOf = new HashMap<>();
    for (int node = 0; node < nodes.size(); node++) {
      for (int agent : nodes.get(node).members()) {
        nodeOf.put(agent, node);
      }
    }
    Map<Ends, List<Integer>> links = new LinkedHashMap<>();
    for (int link = 0; link < network.linkCount; link++) {
      Integer from = nodeOf.get(network.seller[link]);
      Integer to = nodeOf.get(network.buyer[link]);
      if (from != null && to != null && scene.focus.has(network.agentCount() + link)) {
        links.computeIfAbsent(new Ends(from, to), ends -> new ArrayList<>()).add(link);
      }
    }
    links.forEach((ends, all) -> bundles.add(new Bundle(curve(ends), all)));
  }

  private LinkPath curve(Ends ends) {
    Rectangle2D.Double from = nodes.get(ends.from()).box();
    Rectangle2D.Double to = nodes.get(ends.to()).box();
    LinkPath curve = new LinkPath(from.getMaxX(), from.getCenterY());
    if (to.x > from.x) {
      curve.bendTo(to.x, to.getCenterY());
    } else {
      curve.returnTo(from, to, to.getCenterY());
    }
    return curve;
  }

  @Nullable Node nodeAt(double x, double y) {
    return nodes.stream().filter(node -> node.box().contains(x, y)).findFirst().orElse(null);
  }
}
