package dev.tyto.io.bytes;

import com.sun.jna.Function;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.nio.file.Path;

/** The memory in which Linux keeps the files that were last written or read. */
public final class PageCache {
  private static final int O_RDONLY = 0;
  private static final int POSIX_FADV_DONTNEED = 4;

  private static volatile boolean absent = !Platform.isLinux();

  private PageCache() {}

  /** Frees what it holds of this file and has written to the disk. A missing file is no error. */
  public static void drop(Path file) {
    if (absent) {
      return;
    }
    try {
      int descriptor = call("open", file.toString(), O_RDONLY);
      if (descriptor >= 0) {
        NativeLong whole = new NativeLong(0);
        call("posix_fadvise", descriptor, whole, whole, POSIX_FADV_DONTNEED);
        call("close", descriptor);
      }
    } catch (LinkageError unloadable) {
      // Linux then frees it when memory runs short.
      absent = true;
    }
  }

  private static int call(String function, Object... arguments) {
    return Function.getFunction(Platform.C_LIBRARY_NAME, function).invokeInt(arguments);
  }
}
