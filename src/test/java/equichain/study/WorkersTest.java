package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.model.ModelException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  private final List<String> told = new ArrayList<>();

  private Workers on(int threads) {
    return new Workers(threads, (done, total) -> told.add(done + "/" + total));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void progressRunsOnFromMapToMap(int threads) {
    Workers workers = on(threads);
    workers.foresee(3);
    assertThat(workers.map(2, i -> i * 10)).containsExactly(0, 10);
    assertThat(workers.map(List.of("a", "bc"), String::length)).containsExactly(1, 2);
    assertThat(told).containsExactly("1/3", "2/3", "3/4", "4/4");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aStreamKeepsItsOrderAndEndsWhenItsReceiverSaysSo(int threads) {
    List<Integer> got = new ArrayList<>();
    on(threads).stream(5, Integer.MAX_VALUE, i -> i, i -> got.add(i) && i < 8);
    assertThat(got).containsExactly(5, 6, 7, 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aTasksFailureReachesTheCallerAsItIs(int threads) {
    ModelException failure = new ModelException("here", "is wrong");
    assertThatThrownBy(
            () ->
                on(threads)
                    .map(
                        4,
                        i -> {
                          throw failure;
                        }))
        .isSameAs(failure);
  }
}
