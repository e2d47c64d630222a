/** Cuts chunks into CPI windows by sample index. Free of Flink and Kafka. */
@NullMarked
package dev.tyto.job.window;

import org.jspecify.annotations.NullMarked;
