package equichain.io;

import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.model.DesignProblem;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Foresight;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.Resource;
import equichain.model.Scenario;
import equichain.model.Settings;
import equichain.model.UnitNames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the tree of a model file into the parts of a model. Ranges are the model's to check. */
final class ModelReader {
  /** The newest format that can be read. */
  static final int FORMAT = 2;

  static final List<String> DESIGN_TYPES = List.of("single-chain", "resilient");

  private final RandomValueReader randomValues;

  ModelReader(RandomValueReader randomValues) {
    this.randomValues = randomValues;
  }

  /** A newer format may mean other things by its fields, so none of them is looked at. */
  static void refuseNewerFormat(Node.Fields root) {
    Node node = root.get("format");
    String format = node == null ? null : node.asText();
    if (node != null
        && format != null
        && format.matches("\\d{1,9}")
        && Integer.parseInt(format) > FORMAT) {
      throw new ModelException(
          Findings.place(node, "format"),
          "format "
              + format
              + " is newer than this version of Equichain, which reads formats up to "
              + FORMAT
              + "; use a newer version");
    }
  }

  Model.Builder read(Section in) {
    if (in.require("format")) {
      int format = in.count("format", FORMAT);
      if (format < 1 || format > FORMAT) {
        in.fault("format", "this version of Equichain reads only formats 1 to " + FORMAT);
      }
    }
    List.of("firms", "markets", "links").forEach(in::require);
    NetworkReader network = new NetworkReader(randomValues);
    List<Resource> resources = in.list("resources", network::resource);
    List<Link> links = in.list("links", network::link);
    List<Firm> firms = in.list("firms", network::firm);
    return Model.builder()
        .name(in.text("name"))
        .description(in.text("description"))
        .firms(firms)
        .markets(in.list("markets", network::market))
        .links(links)
        .recipes(in.list("recipes", NetworkReader::recipeLine))
        .resources(resources)
        .inventories(in.list("inventories", NetworkReader::inventory))
        .units(unitNames(in.section("units")))
        .scenarios(in.list("scenarios", this::scenario))
        .disruptions(in.has("disruptions") ? in.list("disruptions", this::disruption) : null)
        .remedies(in.list("remedies", RemedyReader::read))
        .simulation(settings(in.section("simulation")))
        .design(design(in.section("design")));
  }

  private static UnitNames unitNames(@Nullable Section in) {
    return in == null ? UnitNames.NONE : new UnitNames(in.name("time"), in.name("money"));
  }

  private @Nullable Scenario scenario(Section in) {
    String id = in.requiredName("id");
    double probability = in.number("probability");
    if (!Scenario.NORMAL.equals(id)) {
      in.require("effects");
    }
    List<Effect> effects = in.list("effects", this::effect);
    return id == null ? null : new Scenario(id, probability, effects);
  }

  private Effect effect(Section in) {
    return new Effect(
        in.names("targets"),
        in.name("tag"),
        randomValues.optional(in, "capacity"),
        randomValues.optional(in, "cost"),
        randomValues.optional(in, "demand"),
        randomValues.optional(in, "delay"),
        randomValues.optional(in, "inventory"));
  }

  private @Nullable Disruption disruption(Section in) {
    String id = in.requiredName("id");
    Disruption disruption = disruption(in, id == null ? "" : id);
    Foresight foresight =
        new Foresight(in.number("notice", 0), in.optionalNumber("expectedDuration"));
    return id == null ? null : disruption.withForesight(foresight);
  }

  private Disruption disruption(Section in, String id) {
    double recovery = in.number("recovery", 0);
    if (in.flag("fromScenarios")) {
      in.allowOnly(
          "a draw of scenarios",
          "id",
          "fromScenarios",
          "every",
          "recovery",
          "notice",
          "expectedDuration");
      in.require("every");
      return new Disruption.ScenarioDraws(id, in.count("every", 1), recovery);
    }
    in.require("effects");
    List<Effect> effects = in.list("effects", this::effect);
    if (in.has("every")) {
      in.fault("every", "this goes with \"fromScenarios\": true; random events take a rate");
    }
    boolean each = in.flag("each");
    if (in.has("rate")) {
      if (in.has("at")) {
        in.fault("at", "a disruption has a set time or a rate, not both; remove one");
      }
      RandomValue duration = randomValues.required(in, "duration");
      return new Disruption.RandomStream(id, effects, in.number("rate"), duration, each, recovery);
    }
    if (!in.has("at")) {
      in.fault("at", "say when it strikes: \"at\" a time, at a \"rate\", or \"fromScenarios\"");
    } else if (each) {
      in.fault("each", "only a disruption with a rate has a stream for each target; remove it");
    }
    return new Disruption.Scripted(
        id, effects, in.number("at", 0), randomValues.optional(in, "duration"), recovery);
  }

  private static Settings settings(@Nullable Section in) {
    Settings defaults = Settings.DEFAULT;
    if (in == null) {
      return defaults;
    }
    return Settings.builder()
        .seed(in.wholeNumber("seed", defaults.seed()))
        .periods(in.has("periods") ? in.count("periods", 0) : null)
        .warmUp(in.count("warmUp", defaults.warmUp()))
        .roundsPerPeriod(roundsPerPeriod(in))
        .maxRounds(in.count("maxRounds", defaults.maxRounds()))
        .tolerance(in.number("tolerance", defaults.tolerance()))
        .rule(in.constant("rule", defaults.rule()))
        .step(in.optionalNumber("step"))
        .inertia(in.optionalNumber("inertia"))
        .relaxation(in.number("relaxation", defaults.relaxation()))
        .order(in.constant("order", defaults.order()))
        .start(in.constant("start", defaults.start()))
        .horizon(in.has("horizon") ? in.count("horizon", 0) : null)
        .engine(in.constant("engine", Settings.Engine.values()))
        .build();
  }

  private static @Nullable Integer roundsPerPeriod(Section in) {
    String key = "roundsPerPeriod";
    if (in.get(key) instanceof Node.Text text && !Numbers.isNumber(text.value)) {
      if (!Shape.fold(text.value).equals("settle")) {
        in.fault(key, "must be \"settle\" or a whole number");
      }
      return null;
    }
    return in.has(key) ? in.count(key, 1) : null;
  }

  private static @Nullable DesignProblem design(@Nullable Section in) {
    if (in == null || !in.require("type")) {
      return null;
    }
    String type = in.keyword("type", DESIGN_TYPES);
    if ("single-chain".equals(type)) {
      in.allowOnly("a single-chain design", "type");
      return new DesignProblem.SingleChain();
    }
    String owner = type == null ? null : in.requiredName("owner");
    return owner == null ? null : new DesignProblem.Resilient(owner);
  }
}
