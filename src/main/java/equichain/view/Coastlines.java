package equichain.view;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The world's land at 1:110 million, from Natural Earth. The file is in TopoJSON. */
final class Coastlines {
  private static final String FILE = "/equichain/view/land-110m.json";

  /** In degrees. The longitude goes on past ±180 where a shore crosses the date line. */
  record Corner(double east, double north) {}

  /** The closed shores of all land, and of the seas within it. */
  static final List<List<Corner>> SHORES = read();

  private Coastlines() {}

  private static List<List<Corner>> read() {
    JsonNode topology;
    try (InputStream in = Coastlines.class.getResourceAsStream(FILE)) {
      if (in == null) {
        throw new IllegalStateException("the build lacks " + FILE);
      }
      topology = JsonMapper.shared().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<List<Corner>> shores = new ArrayList<>();
    for (JsonNode polygon : topology.at("/objects/land/geometries/0/arcs")) {
      for (JsonNode ring : polygon) {
        List<Corner> corners = new ArrayList<>();
        ring.forEach(number -> corners.addAll(arc(topology, number.asInt())));
        shores.add(withoutJumps(corners));
      }
    }
    return List.copyOf(shores);
  }

  /** An arc is stored as steps on a grid. The number -1 - n stands for arc n backwards. */
  private static List<Corner> arc(JsonNode topology, int number) {
    JsonNode scale = topology.at("/transform/scale");
    JsonNode origin = topology.at("/transform/translate");
    double east = origin.get(0).asDouble();
    double north = origin.get(1).asDouble();
    List<Corner> corners = new ArrayList<>();
    for (JsonNode step : topology.get("arcs").get(number < 0 ? -1 - number : number)) {
      east += step.get(0).asDouble() * scale.get(0).asDouble();
      north += step.get(1).asDouble() * scale.get(1).asDouble();
      corners.add(new Corner(east, north));
    }
    if (number < 0) {
      Collections.reverse(corners);
    }
    return corners;
  }

  private static List<Corner> withoutJumps(List<Corner> corners) {
    List<Corner> shore = new ArrayList<>();
    double start = corners.get(0).east();
    double east = start;
    for (Corner corner : corners) {
      east += Math.IEEEremainder(corner.east() - east, 360);
      shore.add(new Corner(east, corner.north()));
    }
    boolean circlesThePole = Math.abs(east - start) > 180;
    if (circlesThePole) {
      shore.add(new Corner(east, -90));
      shore.add(new Corner(start, -90));
    }
    return List.copyOf(shore);
  }
}
