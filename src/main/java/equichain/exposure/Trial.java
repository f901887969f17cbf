package equichain.exposure;

import java.util.List;

/**
 * What one closure did.
 *
 * @param start the period in which it began; other periods count from there
 * @param periods that count: until the network had recovered, or stopped recovering
 * @param harm what closures are ranked by: the owner's loss if there is an owner, or else the loss
 * @param dips periods in which service was over 1% below its baseline
 * @param firstDip the first of them; meaningless if there is none
 * @param sound whether every equilibrium and plan was found. If not, the amounts mean nothing
 * @param standIns the objects whose use rose most, in money, the greatest rise first
 */
record Trial(
    int start,
    int periods,
    double loss,
    double lostSales,
    double duties,
    double harm,
    double unmet,
    int dips,
    int firstDip,
    boolean recovered,
    boolean sound,
    List<Integer> standIns) {

  static Trial failed(int periods) {
    return new Trial(
        0,
        periods,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        0,
        0,
        false,
        false,
        List.of());
  }
}
