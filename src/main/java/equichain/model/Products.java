package equichain.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What each firm makes and needs and what each link carries, with the model's defaults filled in.
 * Firms and links go by their positions.
 */
@Internal
public final class Products {
  /** The product of a model, or of a part of one, that names none. */
  public static final String UNNAMED = "";

  private static final Set<String> ONLY_UNNAMED = Set.of(UNNAMED);
  private static final Map<String, Double> ONE_UNNAMED = Map.of(UNNAMED, 1.0);

  private final List<Firm> firms;
  private final List<Link> links;
  private final int[] seller;
  private final Map<String, Map<String, Double>> recipes = new HashMap<>();
  private final @Nullable String[] made;

  /** If none does, a pass over a million links need not fetch each from memory. */
  private final boolean linksNameProducts;

  /** By firm: the products that its links bring. */
  private final List<Set<String>> bought;

  /**
   * Takes a model that may be faulty.
   *
   * @param seller by link, the position of the firm that sells; negative where it is no firm
   * @param buyer by link, the position of the firm that buys; any other number where it is no firm
   */
  public Products(
      List<Firm> firms, List<Link> links, List<RecipeLine> lines, int[] seller, int[] buyer) {
    this.firms = firms;
    this.links = links;
    this.seller = seller;
    for (RecipeLine line : lines) {
      recipes
          .computeIfAbsent(line.product(), key -> new TreeMap<>())
          .put(line.input(), line.units());
    }
    made = firms.stream().map(Firm::product).toArray(String[]::new);
    bought = new ArrayList<>(Collections.nCopies(firms.size(), Set.of()));
    linksNameProducts = links.stream().anyMatch(link -> link.product() != null);
    boolean anyNamed = linksNameProducts || firms.stream().anyMatch(firm -> firm.product() != null);
    for (int link = 0; link < seller.length; link++) {
      if (joinsFirms(link, buyer)) {
        bought.set(buyer[link], ONLY_UNNAMED);
      }
    }
    if (anyNamed) {
      passNamesDownstream(buyer);
      listPurchases(buyer);
    }
  }

  private boolean joinsFirms(int link, int[] buyer) {
    return seller[link] >= 0 && buyer[link] >= 0 && buyer[link] < firms.size();
  }

  /** A firm that names no product takes the first that reaches it. */
  private void passNamesDownstream(int[] buyer) {
    Map<Integer, List<Integer>> waitingLinks = new HashMap<>();
    Deque<Integer> knownLinks = new ArrayDeque<>();
    for (int link = 0; link < seller.length; link++) {
      if (!joinsFirms(link, buyer) || made[buyer[link]] != null) {
        continue;
      }
      if (links.get(link).product() != null || made[seller[link]] != null) {
        knownLinks.add(link);
      } else {
        waitingLinks.computeIfAbsent(seller[link], key -> new ArrayList<>()).add(link);
      }
    }
    while (!knownLinks.isEmpty()) {
      int link = knownLinks.remove();
      if (made[buyer[link]] == null) {
        made[buyer[link]] = carriedBy(link);
        knownLinks.addAll(waitingLinks.getOrDefault(buyer[link], List.of()));
      }
    }
  }

  private void listPurchases(int[] buyer) {
    Map<Integer, SortedSet<String>> byFirm = new HashMap<>();
    for (int link = 0; link < seller.length; link++) {
      if (joinsFirms(link, buyer)) {
        byFirm.computeIfAbsent(buyer[link], key -> new TreeSet<>()).add(carriedBy(link));
      }
    }
    byFirm.forEach(bought::set);
  }

  /** A product's name as results give it: null for the unnamed one. */
  public static @Nullable String nameOrNull(String product) {
    return product.equals(UNNAMED) ? null : product;
  }

  public String madeBy(int firm) {
    return Objects.requireNonNullElse(made[firm], UNNAMED);
  }

  public String carriedBy(int link) {
    String named = linksNameProducts ? links.get(link).product() : null;
    return named == null ? madeBy(seller[link]) : named;
  }

  /** The products that a firm's links bring, in order of name. */
  public Set<String> boughtBy(int firm) {
    return bought.get(firm);
  }

  /** A product's bill of materials; empty if it has none. */
  public Map<String, Double> recipeOf(String product) {
    return recipes.getOrDefault(product, Map.of());
  }

  /**
   * Units of each input for a unit of a firm's throughput, in order of name. It is also empty for a
   * firm that buys several products with no recipe, which a valid model does not have.
   */
  public Map<String, Double> inputsOf(int firm) {
    Map<String, Double> given = firms.get(firm).inputs();
    Set<String> brought = bought.get(firm);
    if (!given.isEmpty() || brought.isEmpty()) {
      return given;
    }
    String product = madeBy(firm);
    if (brought.size() == 1 && brought.contains(product)) {
      return product.equals(UNNAMED) ? ONE_UNNAMED : Map.of(product, 1.0);
    }
    Map<String, Double> recipe = recipeOf(product);
    return recipe.isEmpty() && brought.size() == 1
        ? Map.of(brought.iterator().next(), 1.0)
        : recipe;
  }
}
