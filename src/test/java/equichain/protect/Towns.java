package equichain.protect;

import equichain.io.ModelFile;
import equichain.io.RemediedModels;
import equichain.model.Assignment;
import equichain.model.Model;
import equichain.model.Remedy;
import java.util.List;
import java.util.stream.IntStream;

/** Models whose remedies can be valued by hand. */
final class Towns {
  /**
   * A plant makes 100 units at 10 for a town that pays up to 50, so a period without it loses
   * 4,000. Two standbys, at 25 and 30, have no capacity yet, and the second has no road either.
   */
  static final String TOWN =
      """
      {"format": 2, "simulation": {"periods": 10},
       "firms": [
        {"id": "Plant", "cost": {"linear": 10}, "capacity": 120, "tags": ["coast"]},
        {"id": "Near", "cost": {"linear": 25}, "capacity": 0},
        {"id": "Far", "cost": {"linear": 30}, "capacity": 0}],
       "markets": [{"id": "Town", "demand": {"type": "fixed", "quantity": 100, "maxPrice": 50}}],
       "links": [
        {"from": "Plant", "to": "Town"},
        {"from": "Near", "to": "Town"},
        {"from": "Far", "to": "Town", "capacity": 0}],
       "disruptions": [{"id": "fire", "at": 2, "duration": 3, "effects": [{"targets": ["Plant"], "capacity": 0}]}]}
      """;

  /** In place of the fire, the plant is out in each period with a chance of a tenth. */
  static final String[] RANDOM = {
    "firms.Plant.failureProbability=0.1", "disruptions=[{id:'draws',fromScenarios:true,every:1}]"
  };

  static final Remedy NEAR = Remedy.of("near", 50, "firms.Near.capacity=40");
  static final Remedy FAR = Remedy.of("far", 30, "firms.Far.capacity=50");
  static final Remedy ROAD = Remedy.of("road", 40, "links.Far->Town.capacity=50");

  private Towns() {}

  static Model town(List<Remedy> remedies, String... changes) {
    ModelFile file = ModelFile.parse(TOWN);
    for (String change : changes) {
      Assignment assignment = Assignment.of("set", change);
      file = file.with(assignment.path(), assignment.value());
    }
    return file.model().toBuilder().remedies(remedies).build();
  }

  static Model seeded(Model model, long seed) {
    return model.toBuilder().simulation(model.simulation().toBuilder().seed(seed).build()).build();
  }

  static List<Remedy> subset(Model model, int bits) {
    return IntStream.range(0, model.remedies().size())
        .filter(i -> (bits >> i & 1) == 1)
        .mapToObj(model.remedies()::get)
        .toList();
  }

  static Model with(Model model, List<Remedy> remedies) {
    return new RemediedModels(model).with(remedies);
  }
}
