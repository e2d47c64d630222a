/** The Flink job: its graph, its options, and its entry point on a cluster. */
@NullMarked
package dev.tyto.job;

import org.jspecify.annotations.NullMarked;
