package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.view.ProductClasses;
import equichain.view.Trail;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The objects that a user has narrowed the views to. The rest is dimmed or left out. */
@Internal
public final class Focus {
  static final Focus ALL = new Focus(object -> true);

  private static final float DIMMED = 0.16f;

  private final IntPredicate objects;

  private Focus(IntPredicate objects) {
    this.objects = objects;
  }

  static Focus on(Trail trail) {
    return new Focus(trail::has);
  }

  /** Those who make a product, the links that carry it, and their ends. */
  static Focus onProduct(Network network, String product) {
    BitSet objects = new BitSet();
    IntStream.range(0, network.objectCount())
        .filter(object -> product.equals(ProductClasses.productOf(network, object)))
        .forEach(objects::set);
    for (int link = 0; link < network.linkCount; link++) {
      if (objects.get(network.agentCount() + link)) {
        objects.set(network.seller[link]);
        objects.set(network.buyer[link]);
      }
    }
    return new Focus(objects::get);
  }

  boolean isNarrow() {
    return !equals(ALL);
  }

  public boolean has(int object) {
    return objects.test(object);
  }

  /** A copy of some graphics, which the caller disposes of. */
  Graphics2D dimmedUnlessItHas(int object, Graphics2D target) {
    Graphics2D graphics = (Graphics2D) target.create();
    if (!has(object)) {
      graphics.setComposite(AlphaComposite.SrcOver.derive(DIMMED));
    }
    return graphics;
  }
}
