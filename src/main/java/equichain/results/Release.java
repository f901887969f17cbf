package equichain.results;

import equichain.model.Internal;
import java.util.Objects;

/** Which Equichain made a result. */
@Internal
public final class Release {
  /** From the jar's manifest. */
  public static final String VERSION =
      Objects.requireNonNullElse(
          Release.class.getPackage().getImplementationVersion(), "unpackaged");

  private Release() {}
}
