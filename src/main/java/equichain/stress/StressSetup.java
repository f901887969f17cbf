package equichain.stress;

import equichain.model.Model;
import equichain.model.Settings;
import java.util.List;

/** All that decides a stress test's numbers, except how many replications it runs. */
record StressSetup(
    List<Model> models,
    List<Settings.Engine> engines,
    boolean ownRule,
    int checkEvery,
    double level,
    int worst,
    boolean survival,
    double threshold) {}
