/** From a window to its report: the two stages. Free of Flink and Kafka. */
@NullMarked
package dev.tyto.job.report;

import org.jspecify.annotations.NullMarked;
