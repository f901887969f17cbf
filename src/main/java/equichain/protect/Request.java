package equichain.protect;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The settings of {@link Protect}. */
record Request(
    @Nullable Double budget,
    int replications,
    Objective objective,
    double level,
    @Nullable String owner,
    int exactUpTo,
    int checkEvery,
    int threads,
    boolean onSpark,
    @Nullable Journals journals,
    BiConsumer<Long, Long> progress) {}
