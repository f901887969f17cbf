package equichain.design;

/** OR-Tools, which the resilient design needs, cannot be loaded on this machine. */
public final class SolverUnavailableException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  SolverUnavailableException(Throwable cause) {
    super(
        "the resilient design needs OR-Tools, whose native library does not load on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + " ("
            + cause
            + "). A jar carries the library of the machine that built it: build it here, or with"
            + " \"mvn -Pall-platforms package\". The library is unpacked into "
            + System.getProperty("java.io.tmpdir")
            + ", which must allow writing and running programs; -Djava.io.tmpdir=DIR names another"
            + " folder.",
        cause);
  }
}
