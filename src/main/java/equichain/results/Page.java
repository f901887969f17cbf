package equichain.results;

import equichain.model.Internal;
import java.util.List;

/**
 * What a command's report shows.
 *
 * @param data what its scripts draw from
 * @param scripts its own, of which one defines {@code drawPage}
 * @param drawsNetwork whether it needs the scripts that draw a network
 * @param showsSummary whether its data also gets the summary's paragraphs and tables
 */
@Internal
public record Page(Fields data, List<String> scripts, boolean drawsNetwork, boolean showsSummary) {
  public static Page of(Fields data, String... scripts) {
    return new Page(data, List.of(scripts), false, false);
  }

  public Page withNetwork() {
    return new Page(data, scripts, true, showsSummary);
  }

  public Page withSummary() {
    return new Page(data, scripts, drawsNetwork, true);
  }
}
