package dev.tyto.radar.kernel.matrix;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares large loops between cores. Parts write disjoint outputs, so their order is immaterial. */
final class Cores {
  /** Fewer complex products than this take less time than waking another thread. */
  private static final long WORTH_SHARING = 400_000;

  private Cores() {}

  static void forEach(int parts, long products, IntConsumer part) {
    if (products >= WORTH_SHARING && parts > 1) {
      IntStream.range(0, parts).parallel().forEach(part);
    } else {
      for (int i = 0; i < parts; i++) {
        part.accept(i);
      }
    }
  }
}
