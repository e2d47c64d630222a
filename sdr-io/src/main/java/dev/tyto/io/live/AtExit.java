package dev.tyto.io.live;

/** Takes leave of a receiver properly, however the program ends, short of being killed. */
public final class AtExit {
  private final Thread hook;

  public AtExit(Runnable leave) {
    hook = new Thread(leave, "tyto-leave");
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // Too late, and the connection that would need it will hardly be made.
    }
  }

  public void cancel() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook runs already.
    }
  }
}
