package equichain.stress;

import equichain.io.ModelFile;
import equichain.model.Model;

/** Chains so small that their answers can be worked out by hand. */
final class Plants {
  static final String EXPONENTIAL = "{'dist': 'exponential', 'mean': 10}";
  static final String LOGNORMAL = "{'dist': 'lognormal', 'mean': 10, 'sd': 8}";

  private Plants() {}

  /** One plant that can meet a fixed demand of 10, with outages at rate 0.02. */
  static ModelFile withOutages(String duration, int periods) {
    return parse(
        """
        {'format': 1,
         'firms': [{'id': 'plant', 'cost': {'linear': 5}, 'capacity': 20}],
         'markets': [{'id': 'town', 'demand': {'type': 'fixed', 'quantity': 10, 'maxPrice': 100}}],
         'links': [{'from': 'plant', 'to': 'town'}],
         'disruptions': [{'id': 'outage', 'rate': 0.02, 'duration': %s,
                          'effects': [{'targets': ['plant'], 'capacity': 0}]}],
         'simulation': {'periods': %s}}
        """
            .formatted(duration, periods));
  }

  /** A plant that is out from period 5 for 10 periods, and a retailer with 35 in stock. */
  static ModelFile withStock() {
    return parse(
        """
        {'format': 1,
         'firms': [{'id': 'plant', 'cost': {'linear': 5}, 'capacity': 20},
                   {'id': 'shop', 'stock': {'units': 35}}],
         'markets': [{'id': 'town', 'demand': {'type': 'fixed', 'quantity': 10, 'maxPrice': 100}}],
         'links': [{'from': 'plant', 'to': 'shop'}, {'from': 'shop', 'to': 'town'}],
         'disruptions': [{'id': 'fire', 'at': 5, 'duration': 10,
                          'effects': [{'targets': ['plant'], 'capacity': 0}]}],
         'simulation': {'periods': 20}}
        """);
  }

  /** Takes single quotes for double ones. */
  static ModelFile parse(String json) {
    return ModelFile.parse(json.replace('\'', '"'));
  }

  static Model seeded(ModelFile file, int seed) {
    return file.with("simulation.seed", String.valueOf(seed)).model();
  }

  /** A stress test of the replications alone. */
  static Stress bare(Model model) {
    return Stress.of(model).withoutSurvival().worst(0).checkEvery(1000);
  }
}
