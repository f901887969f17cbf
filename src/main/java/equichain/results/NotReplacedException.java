package equichain.results;

import equichain.model.Internal;
import java.io.IOException;

/** Earlier results could not make way for new ones. The message says where both now are. */
@Internal
public final class NotReplacedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotReplacedException(String message, IOException cause) {
    super(message, cause);
  }
}
