package equichain.design;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One of the owner's ways to a market.
 *
 * @param facilities a producer, a link, a firm and so on, ending with a link into the market
 */
record SupplyPath(int number, int market, List<Integer> facilities) {
  IntStream stream() {
    return facilities.stream().mapToInt(Integer::intValue);
  }

  int lastLink() {
    return facilities.get(facilities.size() - 1);
  }

  int lastFirm() {
    return facilities.get(facilities.size() - 2);
  }
}
