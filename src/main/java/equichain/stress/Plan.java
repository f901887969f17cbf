package equichain.stress;

import equichain.model.Model;
import java.util.List;

/** All that decides a stress test's numbers, except how many replications it runs. */
record Plan(
    List<Model> models,
    boolean ownRule,
    int checkEvery,
    double level,
    int worst,
    boolean survival,
    double threshold) {}
