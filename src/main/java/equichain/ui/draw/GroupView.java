package equichain.ui.draw;

import equichain.model.Internal;
import equichain.ui.draw.AgentPortrayal.Gauge;
import equichain.ui.draw.AgentPortrayal.Stop;
import equichain.ui.draw.GroupDiagram.Bundle;
import equichain.ui.draw.GroupDiagram.Node;
import equichain.view.Groups;
import equichain.view.TierLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** A crowded network in tiers, with the agents of each column gathered into a few groups. */
@SuppressWarnings("serial")
@Internal
public final class GroupView extends JComponent {
  private static final double WIDEST_BUNDLE = 9;
  private static final Pattern COUNT = Pattern.compile(" (and \\d+ more|\\(\\d+\\))$");

  /** A market that gets less than this share of its usual demand counts as short. */
  private static final double WELL_SUPPLIED = 0.99;

  /** All that a diagram depends on. */
  private record Key(Focus focus, @Nullable Integer selected, int width, int height) {}

  private final Supplier<Scene> scenes;
  private final TierLayout tiers;
  private final Groups groups;
  private @Nullable Key key;
  private @Nullable GroupDiagram diagram;

  GroupView(TierLayout tiers, Supplier<Scene> scenes, Pointer pointer) {
    this.tiers = tiers;
    this.scenes = scenes;
    groups = new Groups(scenes.get().network, tiers);
    listen(pointer);
  }

  public GroupDiagram diagram() {
    Scene scene = scenes.get();
    Key wanted = new Key(scene.focus, scene.selected, getWidth(), getHeight());
    if (diagram == null || !wanted.equals(key)) {
      key = wanted;
      diagram = new GroupDiagram(scene, tiers, groups, getWidth(), getHeight());
    }
    return diagram;
  }

  @Override
  protected void paintComponent(Graphics target) {
    Graphics2D graphics = (Graphics2D) target.create();
    Scene scene = scenes.get();
    GroupDiagram drawn = diagram();
    Theme.smooth(graphics);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    int most = drawn.bundles.stream().mapToInt(bundle -> bundle.links().size()).max().orElse(1);
    for (boolean marked : new boolean[] {false, true}) {
      for (Bundle bundle : drawn.bundles) {
        drawBundle(graphics, scene, bundle, Math.max(most, 20), marked);
      }
    }
    for (Node node : drawn.nodes) {
      if (node.members().size() == 1) {
        AgentPortrayal.draw(
            graphics, scene, node.members().get(0), node.box(), Theme.font(Font.BOLD, 11));
      } else {
        drawGroup(graphics, scene, node);
      }
    }
    graphics.setColor(Theme.MUTED);
    for (GroupDiagram.Column column : drawn.columns) {
      Rectangle2D.Double room =
          new Rectangle2D.Double(column.left() - 10, 0, column.width() + 20, Geometry.HEADING);
      AgentPortrayal.drawLine(graphics, room, column.title(), Theme.font(Font.BOLD, 12), 0);
    }
    graphics.dispose();
  }

  private static void drawBundle(
      Graphics2D graphics, Scene scene, Bundle bundle, int most, boolean marked) {
    int first = scene.network.agentCount();
    Color colour = Theme.FLOW;
    if (count(bundle.links(), link -> scene.snapshot.isDisrupted(first + link)) > 0) {
      colour = Theme.VERMILION;
    } else if (count(bundle.links(), scene::touchesSelection) > 0) {
      colour = Theme.BLUE;
    }
    if (marked == colour.equals(Theme.FLOW)) {
      return;
    }
    int flowing = count(bundle.links(), link -> !scene.now.isIdle(first + link));
    float width =
        (float) Math.max(marked ? 1.5 : 0.6, WIDEST_BUNDLE * Math.sqrt(1.0 * flowing / most));
    graphics.setColor(Theme.faded(colour, marked ? 0.8 : 0.35));
    graphics.setStroke(flowing == 0 ? LinkPortrayal.dashed(1) : LinkPortrayal.solid(width));
    graphics.draw(bundle.curve().line);
    graphics.fill(bundle.curve().arrowheads(width));
  }

  private static int count(List<Integer> objects, IntPredicate test) {
    int count = 0;
    for (int object : objects) {
      count += test.test(object) ? 1 : 0;
    }
    return count;
  }

  private static void drawGroup(Graphics2D graphics, Scene scene, Node node) {
    List<Gauge> gauges = gauges(scene, node.members());
    double share = gauges.stream().mapToDouble(GroupView::working).average().orElse(0);
    double lost = gauges.stream().mapToDouble(g -> g.closed() ? 1 : g.lost()).average().orElse(0);
    Color colour =
        scene.network.isMarket(node.members().get(0))
            ? AgentPortrayal.SUPPLIED
            : AgentPortrayal.USED;
    boolean disrupted = gauges.stream().anyMatch(Gauge::disrupted);
    Rectangle2D.Double box = node.box();
    // A second edge makes it look like a pile.
    graphics.setColor(Theme.FLOW);
    graphics.fill(new Rectangle2D.Double(box.x + 2.5, box.y + 2.5, box.width, box.height));
    AgentPortrayal.drawBox(graphics, box, new Gauge(colour, share, lost, disrupted, Stop.NONE));
    String trouble = trouble(scene, node.members());
    boolean twoLines = box.height >= AgentPortrayal.TWO_LINES && !trouble.isEmpty();
    Font font = Theme.font(Font.PLAIN, 11);
    graphics.setColor(Theme.INK);
    AgentPortrayal.drawLine(
        graphics, box, fitted(node, graphics.getFontMetrics(font)), font, twoLines ? -6.5 : 0);
    if (twoLines) {
      graphics.setColor(Theme.VERMILION.darker());
      AgentPortrayal.drawLine(graphics, box, trouble, Theme.font(Font.BOLD, 11), 6.5);
    }
  }

  /** A count that is cut reads as another, so the name gives way. */
  private static String fitted(Node node, FontMetrics metrics) {
    Matcher count = COUNT.matcher(node.title());
    double room = node.box().width - Geometry.TEXT_MARGIN;
    if (metrics.stringWidth(node.title()) <= room || !count.find()) {
      return node.title();
    }
    String brief = count.group().replace("and ", "+").replace(" more", "");
    String name = node.title().substring(0, count.start());
    return Theme.fitted(name, metrics, room - metrics.stringWidth(brief) - 1) + brief;
  }

  private static double working(Gauge gauge) {
    return gauge.stop() == Stop.NONE ? Math.min(1, gauge.share()) : 0;
  }

  private static List<Gauge> gauges(Scene scene, List<Integer> agents) {
    return agents.stream().map(agent -> AgentPortrayal.gauge(scene, agent)).toList();
  }

  /** What a mean would hide, such as "2 disrupted, 5 stopped"; empty if all is well. */
  static String trouble(Scene scene, List<Integer> agents) {
    List<String> words = new ArrayList<>();
    int disrupted = count(agents, scene.snapshot::isDisrupted);
    int stopped = count(agents, agent -> AgentPortrayal.gauge(scene, agent).stop() == Stop.LACKING);
    int lacking = count(agents, agent -> isShort(scene, agent));
    if (disrupted > 0) {
      words.add(disrupted + " disrupted");
    }
    if (stopped > 0) {
      words.add(stopped + " stopped");
    }
    if (lacking > 0) {
      words.add(lacking + " short");
    }
    return String.join(", ", words);
  }

  private static boolean isShort(Scene scene, int agent) {
    int market = agent - scene.network.firmCount;
    return scene.network.isMarket(agent)
        && scene.now.moment.period() != null
        && scene.now.state.delivered(market)
            < WELL_SUPPLIED
                    * Math.min(scene.now.usualDemand(market), scene.now.usual.delivered(market))
                - scene.now.dust.flow(agent);
  }

  private void listen(Pointer pointer) {
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            Node node = diagram().nodeAt(event.getX(), event.getY());
            if (node == null || node.members().size() == 1) {
              pointer.clicked().accept(node == null ? null : node.members().get(0));
            } else {
              new AgentList(scenes.get().snapshot, node.members(), pointer.clicked())
                  .show(GroupView.this, (int) node.box().x, (int) node.box().getMaxY());
            }
          }

          @Override
          public void mouseMoved(MouseEvent event) {
            Node node = diagram().nodeAt(event.getX(), event.getY());
            if (node == null || node.members().size() == 1) {
              pointer.at(scenes.get(), node == null ? null : node.members().get(0));
            } else {
              String trouble = trouble(scenes.get(), node.members());
              pointer.pointedAt().accept(node.title() + (trouble.isEmpty() ? "" : ": " + trouble));
            }
          }

          @Override
          public void mouseExited(MouseEvent event) {
            pointer.at(scenes.get(), null);
          }
        };
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
  }
}
