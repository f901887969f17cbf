package equichain.view;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.economy.Network;
import equichain.io.ModelFile;
import equichain.view.MapLayout.Leg;
import equichain.view.MapLayout.Point;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MapLayoutTest {
  private static final String SHANGHAI = "31.2, 121.5";
  private static final String DENVER = "39.7, -105";
  private static final String MUNICH = "48.1, 11.6";

  /** A chain through some places, of which the last is a market. An empty one has no location. */
  private static MapLayout chain(String... places) {
    List<String> agents = new ArrayList<>();
    List<String> links = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      String location =
          places[i].isEmpty()
              ? ""
              : ", 'location': {'latitude': " + places[i].replace(",", ", 'longitude':") + "}";
      agents.add("{'id': 'a" + i + "'" + location);
      links.add("{'from': 'a" + i + "', 'to': 'a" + (i + 1) + "'}");
    }
    int last = places.length - 1;
    String json =
        "{'format': 2, 'firms': [%s}], 'links': [%s], 'markets': [%s, 'demand': {'type': 'linear', 'intercept': 9, 'slope': 1}}]}"
            .formatted(
                String.join("}, ", agents.subList(0, last)),
                String.join(", ", links.subList(0, last)),
                agents.get(last));
    return new MapLayout(new Network(ModelFile.parse(json.replace('\'', '"')).model()), 1000, 500);
  }

  private static List<Leg> route(MapLayout map, int link) {
    return map.route(link, map.spread(map.placed(), 1));
  }

  private static boolean isOnLand(MapLayout map, int agent) {
    Path2D land = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Point> shore : map.land()) {
      land.moveTo(shore.get(0).x(), shore.get(0).y());
      shore.forEach(point -> land.lineTo(point.x(), point.y()));
      land.closePath();
    }
    return land.contains(map.site(agent).x(), map.site(agent).y());
  }

  @Test
  void aRouteAcrossTheDateLineRunsEastInOnePiece() {
    List<Leg> legs = route(chain(SHANGHAI, DENVER), 0);
    assertThat(legs).hasSize(1);
    assertThat(legs.get(0).from().x()).isBetween(0.0, 200.0);
    assertThat(legs.get(0).to().x()).isBetween(800.0, 1000.0);
  }

  @Test
  void aChainRoundTheWorldLeavesAtOneEdgeAndReturnsAtTheOther() {
    MapLayout map = chain(SHANGHAI, DENVER, MUNICH, SHANGHAI);
    List<Leg> legs = new ArrayList<>();
    for (int link = 0; link < 3; link++) {
      legs.addAll(route(map, link));
    }
    assertThat(legs).hasSize(4).allMatch(leg -> leg.to().x() > leg.from().x());
    assertThat(legs).filteredOn(leg -> leg.to().x() > 1000).hasSize(1);
    assertThat(legs).filteredOn(leg -> leg.from().x() < 0).hasSize(1);
  }

  @Test
  void landAndSeaAreWhereTheyBelongOnBothSidesOfTheDateLine() {
    String[] land = {MUNICH, DENVER, "67, 175", "67, -178", "-80, 60", "-25, 135"};
    String[] sea = {"0, -150", "30, -40", "42, 51", "-55, 60"};
    List<String> all = new ArrayList<>(List.of(land));
    all.addAll(List.of(sea));
    MapLayout map = chain(all.toArray(String[]::new));
    for (int agent = 0; agent < all.size(); agent++) {
      assertThat(isOnLand(map, agent)).as(all.get(agent)).isEqualTo(agent < land.length);
      assertThat(map.site(agent).x()).isBetween(0.0, 1000.0);
      assertThat(map.site(agent).y()).isBetween(0.0, 500.0);
    }
  }

  @Test
  void firmsAtOnePlaceAreSpreadAroundIt() {
    MapLayout map = chain(Collections.nCopies(40, MUNICH).toArray(String[]::new));
    Map<Integer, Point> points = map.spread(map.placed(), 10);
    assertThat(points.get(0)).isEqualTo(new Point(500, 250));
    for (int one = 0; one < 40; one++) {
      Point point = points.get(one);
      assertThat(Math.hypot(point.x() - 500, point.y() - 250)).isLessThan(60);
      for (int other = 0; other < one; other++) {
        assertThat(Math.hypot(point.x() - points.get(other).x(), point.y() - points.get(other).y()))
            .isGreaterThanOrEqualTo(10);
      }
    }
  }

  @Test
  void noPlaceIsGuessed() {
    MapLayout map = chain(SHANGHAI, "", MUNICH);
    assertThat(map.unplaced()).containsExactly(1);
    assertThat(route(map, 0)).isEmpty();
    assertThat(route(map, 1)).isEmpty();
  }
}
