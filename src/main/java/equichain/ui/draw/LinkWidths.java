package equichain.ui.draw;

import equichain.economy.State;
import equichain.model.Internal;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Trade;
import equichain.view.ProductClasses;

/**
 * The flow of each product that is drawn at full width: its largest at the opening. That holds for
 * a whole run, so that widths can be compared over time.
 */
@Internal
public final class LinkWidths {
  final ProductClasses goods;

  /** By good. */
  private final double[] large;

  public LinkWidths(Reading opening) {
    goods = new ProductClasses(opening.network);
    Trade trade = opening.setting.solved();
    State solved = trade == null ? null : trade.state();
    double[] flow = new double[opening.network.linkCount];
    double[] scale = new double[flow.length];
    for (int link = 0; link < flow.length; link++) {
      double dust = opening.dust.flow(opening.network.agentCount() + link);
      flow[link] = solved != null && solved.flow[link] > dust ? solved.flow[link] : 0;
      scale[link] = opening.setting.scales().flowOf(link);
    }
    large = goods.largest(flow);
    double[] whenIdle = goods.largest(scale);
    for (int good = 0; good < large.length; good++) {
      large[good] = large[good] > 0 ? large[good] : whenIdle[good];
    }
  }

  /** The flow that gives a link its full width. */
  double large(int link) {
    return large[goods.of(link)];
  }

  public double share(int link, double flow) {
    return flow / large(link);
  }
}
