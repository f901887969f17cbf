package equichain.io;

import static equichain.io.ModelSamples.faults;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.io.tree.JsonTree;
import equichain.model.Cost;
import equichain.model.Link;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long lists are packed as they are read, which must change nothing. */
class LongListTest {
  private static final int BLOCK = JsonTree.PACKED_TOGETHER;

  /** Link n is on line n + 2. */
  private static String model(int links) {
    return IntStream.range(0, links)
        .mapToObj(
            n ->
                "{from:'P',to:'T',mode:%d,tags:['a','t%1$d'],capacity:null,cost:{linear:%s}}"
                    .formatted(n, -1.0 / (n + 1)))
        .collect(
            Collectors.joining(
                ",\n",
                "{format:1,firms:[{id:'P',capacity:9}],markets:[{id:'T',demand:{type:'linear',intercept:9,slope:1}}],links:[\n",
                "]}"));
  }

  @ParameterizedTest
  @ValueSource(ints = {BLOCK, BLOCK + 1, 2 * BLOCK})
  void everyValueComesBack(int links) {
    assertThat(ModelFile.parse(model(links)).model().links())
        .isEqualTo(
            IntStream.range(0, links)
                .mapToObj(
                    n ->
                        Link.builder("P", "T")
                            .mode("" + n)
                            .tags(List.of("a", "t" + n))
                            .cost(Cost.of(-1.0 / (n + 1), 0))
                            .build())
                .toList());
  }

  @Test
  void faultsKeepTheirLines() {
    String sound = model(2 * BLOCK);
    assertThat(
            faults(
                () -> ModelFile.parse(sound.replace("'t1500'],capacity:null", "'t'],capacity:-1"))))
        .singleElement()
        .asString()
        .startsWith("model:1502: links.P->T:1500.capacity: ");
    assertThat(faults(() -> ModelFile.parse(sound.replace("'t7'],capacity", "'t'],capcity"))))
        .singleElement()
        .asString()
        .startsWith("model:9: ");
  }

  @Test
  void aChangeTouchesOneItem() {
    ModelFile file = ModelFile.parse(model(2 * BLOCK));
    assertThat(file.fieldsAt("links.P->T:1200.capacity")).hasSize(1);
    assertThat(file.with("links.P->T:1200.capacity", "3").model().links())
        .filteredOn(link -> link.capacity() == 3)
        .extracting(Link::mode)
        .containsExactly("1200");
  }
}
